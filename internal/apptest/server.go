// Package apptest runs the real binary for tests and benchmarks, and talks to it as a script would.
package apptest

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// patience bounds every wait. It is far above what anything takes, so that a loaded machine fails no test.
const patience = 2 * time.Minute

var buildDir string

// Main runs a package's tests, and then removes the binary that they shared.
func Main(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "zonereach-test-"); err != nil {
		panic(err)
	}
	code := m.Run()
	_ = os.RemoveAll(buildDir)
	os.Exit(code)
}

var build = sync.OnceValues(func() (string, error) {
	if given := os.Getenv("ZONEREACH_BIN"); given != "" {
		return given, nil
	}
	if buildDir == "" {
		return "", fmt.Errorf("call apptest.Main from TestMain")
	}
	binary := filepath.Join(buildDir, "zonereach")
	if output, err := exec.Command("go", append(append([]string{"build"}, buildFlags...), "-o", binary, "zonereach/cmd/web")...).CombinedOutput(); err != nil {
		return "", fmt.Errorf("build the server: %w\n%s", err, output)
	}
	return binary, nil
})

// Command returns the binary's command, with none of the caller's ZONEREACH_ variables and with tiles off.
// The binary is built once per test run, unless ZONEREACH_BIN names one.
func Command(t testing.TB, env []string, args ...string) *exec.Cmd {
	t.Helper()
	binary, err := build()
	if err != nil {
		t.Fatal(err)
	}
	command := exec.Command(binary, args...)
	for _, variable := range os.Environ() {
		if !strings.HasPrefix(variable, "ZONEREACH_") {
			command.Env = append(command.Env, variable)
		}
	}
	command.Env = append(append(command.Env, "ZONEREACH_TILES=off"), env...)
	return command
}

// Options change how a server starts. The zero value gives an empty data folder and no password.
type Options struct {
	Args, Env []string
	DataDir   string
	// Launcher, if set, is a command that is given the server's command to run.
	Launcher []string
}

// Server is a running binary. It is killed when the test ends.
type Server struct {
	*Client
	DataDir string

	options Options
	command *exec.Cmd
	log     *logBuffer
	exited  chan struct{}
}

// Launch starts a server on a free loopback port, and does not wait for it to be ready.
func Launch(t testing.TB, options Options) *Server {
	t.Helper()
	if options.DataDir == "" {
		options.DataDir = t.TempDir()
	}
	s := &Server{Client: &Client{t: t}, DataDir: options.DataDir, options: options, log: &logBuffer{}, exited: make(chan struct{})}
	s.command = Command(t, options.Env, append([]string{"-addr", "127.0.0.1:0", "-data", options.DataDir}, options.Args...)...)
	if launcher := options.Launcher; launcher != nil {
		env := s.command.Env
		s.command = exec.Command(launcher[0], append(launcher[1:len(launcher):len(launcher)], s.command.Args...)...)
		s.command.Env = env
	}
	s.command.Stderr = s.log
	for _, variable := range options.Env {
		if password, found := strings.CutPrefix(variable, "ZONEREACH_PASSWORD="); found {
			s.Password = password
		}
	}
	if err := s.command.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = s.command.Wait()
		close(s.exited)
	}()
	t.Cleanup(func() {
		s.Kill()
		if log := s.Log(); strings.Contains(log, "DATA RACE") {
			t.Errorf("the server has a data race:\n%s", log)
		} else if t.Failed() {
			t.Logf("the end of the server's log:\n%s", log[max(len(log)-4000, 0):])
		}
	})
	return s
}

var listening = regexp.MustCompile(`"msg":"listening","url":"([^"]+)"`)

// Start launches a server and waits until it is ready.
func Start(t testing.TB, options Options) *Server {
	t.Helper()
	s := Launch(t, options)
	Await(t, "the server to listen", func() bool {
		select {
		case <-s.exited:
			t.Fatalf("the server exited:\n%s", s.Log())
		default:
		}
		if found := listening.FindStringSubmatch(s.Log()); found != nil {
			s.URL = found[1]
		}
		return s.URL != ""
	})
	return s
}

// Restart kills the server, and starts another with the same options and data.
func (s *Server) Restart() *Server {
	s.t.Helper()
	s.Kill()
	return Start(s.t, s.options)
}

// Kill ends the server at once, as kill -9 does.
func (s *Server) Kill() {
	_ = s.command.Process.Kill()
	<-s.exited
}

// Terminate asks the server to shut down, and returns its exit code.
func (s *Server) Terminate() int {
	_ = s.command.Process.Signal(syscall.SIGTERM)
	<-s.exited
	return s.command.ProcessState.ExitCode()
}

// PID returns the server's process identifier.
func (s *Server) PID() int { return s.command.Process.Pid }

// Log returns all that the server has logged.
func (s *Server) Log() string { return s.log.String() }

// Await polls until the condition holds, and fails the test if it never does.
func Await(t testing.TB, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

type logBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *logBuffer) Write(data []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(data)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}
