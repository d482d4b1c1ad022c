package e2e

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp/kb"

	"zonereach/internal/apptest"
	"zonereach/internal/browsertest"
	"zonereach/internal/plan"
)

func fromAccountMenu(tab *browsertest.Tab, item string) {
	tab.Click("#account")
	tab.Click("#account-menu :is(a, button) >> " + item)
}

func TestFromAnInvitationToAViewersPage(t *testing.T) {
	server, tab := start(t, apptest.Options{Env: []string{"ZONEREACH_PASSWORD=open sesame"}})
	tab.AllowError("status of 409")
	tab.AllowError("status of 403")
	tab.AllowError("status of 404")
	original := server.Upload([]byte(twoBillboards), []byte(twoPassersBy), map[string]string{"name": "Spring sites"})
	tab.Go("/datasets")
	tab.Fill("#password", "open sesame"+kb.Enter)

	fromAccountMenu(tab, "Workspaces")
	tab.Click("#new-workspace")
	tab.Fill("#name", "main"+kb.Enter)
	tab.Wait("dialog [role=alert] >> a workspace of this name already")
	tab.Fill("#name", "Acme"+kb.Enter)
	tab.Wait("tr >> Acme")
	tab.CheckAccessible("the workspaces")
	tab.Go("/datasets")
	tab.Click("[popovertarget=menu-" + original.ID + "]")
	tab.Click(".menu button >> Copy to another workspace")
	tab.Choose("#copy-to", "Acme")
	tab.Click("dialog button >> Copy")
	tab.Wait("#account >> Acme")
	solved := server.Solve(map[string]any{"dataset_id": strings.TrimPrefix(tab.Path(), "/datasets/"), "budget": 5000})

	fromAccountMenu(tab, "People")
	tab.Click("#invite")
	tab.Fill("#name", "Vera <b>Lind</b>")
	tab.Fill("#email", "vera@example.com")
	tab.Choose(".roles select:last-of-type", "Viewer")
	tab.CheckAccessible("an invitation")
	tab.Click("dialog button >> Make the invitation")
	link := strings.TrimPrefix(tab.Value("#secret"), server.URL)
	tab.Click("dialog button >> Done")
	tab.Wait("tr >> Viewer in Acme")
	tab.CheckAccessible("the people")
	tab.Click("#account")
	tab.Click("#account-menu button >> Sign out")
	tab.Wait("#email")

	tab.Go(link)
	tab.Wait(".page-header >> This link is for Vera <b>Lind</b>")
	tab.CheckAccessible("the page behind an invitation")
	tab.Fill("#password", "plum kettle lantern"+kb.Enter)
	tab.Wait("#account >> Viewer")
	tab.WaitCount("tbody tr", 1)
	tab.Click("a.row-title")
	tab.Wait("#export")
	tab.Fill("#budget", "1"+kb.Enter)
	tab.Wait(".inputs-footer >> nothing is saved")
	tab.Click("#tab-curve")
	tab.Wait("#view-curve >> A planner")
	tab.Click("#export")
	tab.Click("#export-menu a >> CSV")
	if exported := tab.Downloaded("csv"); len(exported) == 0 {
		t.Error("the export is empty")
	}
	tab.Until(`!document.querySelector("#solve").checkVisibility()`)
	tab.Go("/datasets/" + solved.DatasetID)
	tab.Wait("h1 >> Spring sites")
	tab.Until(`![...document.querySelectorAll("main :is(button, input, .button)")].some((e) => e.checkVisibility())`)
	tab.Go("/datasets/" + original.ID)
	tab.Wait("h1 >> Not found")

	fromAccountMenu(tab, "Your account")
	tab.Click("#change-password")
	tab.Fill("#current", "a slip of the finger")
	tab.Fill("#new", "a wholly new phrase"+kb.Enter)
	tab.Wait("dialog [role=alert] >> not your current password")
	tab.Fill("#current", "plum kettle lantern"+kb.Enter)
	tab.Wait(".toast >> Your password is changed")
	tab.Click("#new-token")
	tab.Fill("#name", "Report"+kb.Enter)
	script := apptest.NewClient(t, server.URL)
	script.Password = tab.Value("#secret")
	script.Call(http.MethodGet, "/plans/"+solved.ID, nil).Expect(http.StatusOK)
	tab.Click("dialog button >> Done")
	tab.Wait("[data-revoke]")
	tab.CheckAccessible("the account")
	tab.Click("[data-revoke]")
	tab.Click("dialog button >> Revoke")
	tab.Wait("td >> You have none")
	script.Call(http.MethodGet, "/plans/"+solved.ID, nil).Expect(http.StatusUnauthorized)
}

func TestAloneOnALaptopThereIsABinAndNoWordOfWorkspaces(t *testing.T) {
	server, tab := start(t, apptest.Options{})
	d := server.Upload([]byte(twoBillboards), []byte(twoPassersBy), map[string]string{"name": "Spring sites"})
	solved := server.Solve(map[string]any{"dataset_id": d.ID, "budget": 5000})
	link := apptest.Decode[plan.Link](server.Call(http.MethodPost, "/plans/"+solved.ID+"/links", nil))
	follow := func() apptest.Reply { return server.Send(server.NewRequest(http.MethodGet, "/s/"+link.Token, nil)) }
	const saysNoWorkspace = `!/workspace/i.test(document.body.textContent)`

	tab.Go("/datasets")
	tab.Until(saysNoWorkspace)
	fromAccountMenu(tab, "Live links")
	tab.Click("button >> Set an expiry")
	tab.Wait("#last-day")
	tab.Until(`document.querySelector("#last-day").value = "` + time.Now().AddDate(0, 0, 3).Format(time.DateOnly) + `"`)
	tab.Click("dialog button >> Save")
	tab.WaitCount("tbody time", 2)
	tab.CheckAccessible("the live links")
	tab.Until(saysNoWorkspace)

	server.Call(http.MethodDelete, "/datasets/"+d.ID, nil).Expect(http.StatusNoContent)
	fromAccountMenu(tab, "Bin")
	tab.Wait(".page-header >> audience stays stored")
	tab.CheckAccessible("the bin")
	tab.Until(saysNoWorkspace)
	follow().Expect(http.StatusNotFound)
	tab.Click("button >> Restore")
	tab.Wait(".empty >> The bin is empty")
	follow().Expect(http.StatusOK)

	server.Call(http.MethodDelete, "/campaigns/"+solved.CampaignID, nil).Expect(http.StatusNoContent)
	server.Call(http.MethodDelete, "/datasets/"+d.ID, nil).Expect(http.StatusNoContent)
	tab.Reload()
	tab.Click("tr:last-child button >> Erase now")
	tab.Click("dialog button >> Erase for good")
	tab.WaitCount("tbody tr", 1)
	tab.Click("#empty-bin")
	tab.Click("dialog button >> Erase for good")
	tab.Wait(".empty >> The bin is empty")
	server.Call(http.MethodPost, "/datasets/"+d.ID+"/restore", nil).Expect(http.StatusNotFound)
}
