package pages

import "testing"

func TestSignInOnlyLeadsToThisSite(t *testing.T) {
	for _, address := range []string{"/", "/datasets", "/plans?dataset=a&x=https://b"} {
		if got := localPath(address); got != address {
			t.Errorf("%q became %q", address, got)
		}
	}
	for _, address := range []string{"", "plans", "https://example.com", "//example.com", `/\example.com`, "/\t/example.com", "/a\r\nX: y", " /", "javascript:1"} {
		if got := localPath(address); got != "/" {
			t.Errorf("%q became %q", address, got)
		}
	}
}
