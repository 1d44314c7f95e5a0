package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

const storedParts = `new Promise((done) => {
	indexedDB.open("orthocipher-files").onsuccess = ({target: {result: db}}) => {
		db.transaction("parts").objectStore("parts").count().onsuccess = (e) => (db.close(), done(e.target.result));
	};
})`

func TestCleanUpSparesTheFilesOfOpenTabs(t *testing.T) {
	site := serve(t)
	laptop := newDevice(t)
	var tabs [2]*tab
	file := randomFile(t, "file", 1000)
	for i := range tabs {
		tabs[i] = laptop.open(start(t, "send", "--relay", site, file).firstLine).join()
		tabs[i].waitText("Save")
	}
	tabs[1].do(chromedp.Navigate("about:blank"))
	tabs[0].waitFor(storedParts + `.then((n) => n === 2)`)

	later := laptop.newTab()
	later.beforeLoad(daysLater(2))
	later.load(site + "exchange/").waitFor(storedParts + `.then((n) => n === 1)`)
	wantSameFile(t, tabs[0].save("file"), file)
}

func TestDeliveredMeansStored(t *testing.T) {
	host := person(t, serve(t)+"exchange/")
	guest := person(t, host.startExchange()).join()
	long := strings.Repeat("long ", 2000)
	host.say(long)
	guest.waitTexts(long)
	guest.run(`{
		let n = 0;
		for (let size = 1 << 20; size >= 1; size >>= 1) {
			try { for (;;) sessionStorage.setItem("ballast" + n++, "x".repeat(size)); } catch {}
		}
	}`)
	host.say("no room for this")
	guest.waitText("new messages are waiting with their sender")
	guest.audit("full storage")
	guest.reload()
	guest.waitText("new messages are waiting with their sender")
	host.waitFor(`document.querySelector(".item:last-child").innerText.includes("Sent")`)

	guest.click("Erase finished messages")
	guest.waitTexts("no room for this")
	host.waitFor(`document.querySelector(".item:last-child").innerText.includes("Delivered")`)
	guest.reload()
	guest.waitTexts("no room for this")
}

func TestWithSiteDataBlocked(t *testing.T) {
	profile := t.TempDir()
	const block = `{"profile": {"default_content_setting_values": {"cookies": 2}}}`
	check(t, os.Mkdir(filepath.Join(profile, "Default"), 0o700))
	check(t, os.WriteFile(filepath.Join(profile, "Default", "Preferences"), []byte(block), 0o600))
	browser, closeBrowser, err := startChrome(chromedp.UserDataDir(profile))
	check(t, err)
	t.Cleanup(closeBrowser)

	site := serve(t)
	file := randomFile(t, "small", 6)
	tab := newTabIn(t, browser).load(site)
	tab.waitText("Up to 250.0 MB here, as the browser blocks this site from storing data")
	roundTrip(tab, file)

	tab.click("Exchange")
	sender := person(t, tab.startExchange()).join()
	tab.waitText("this conversation is only in memory")
	sender.pick(file)
	tab.waitText("Save it now")
	wantSameFile(t, tab.save("small"), file)
	sender.pick(sparseFile(t, 260_000_000))
	tab.waitFor(`/Failed.*blocks this site from storing data.*250/.test(document.body.innerText)`)

	tab.click("Class")
	tab.waitText("a room lasts only until you reload")
	sender.click("Class")
	sender.joinClass(tab.openClass(), "student").waitText("You are in the class")
	tab.wantQuestion(true)
}

func TestAClosedDatabaseIsOpenedAgain(t *testing.T) {
	guest := newDevice(t).newTab()
	guest.beforeLoad(`{
		const transaction = IDBDatabase.prototype.transaction;
		IDBDatabase.prototype.transaction = function (...args) {
			window.connection = this;
			return transaction.apply(this, args);
		};
	}`)
	host := person(t, serve(t)+"exchange/")
	guest.load(host.startExchange()).join()
	first, second := randomFile(t, "first", 10), randomFile(t, "second", 20)
	host.pick(first)
	guest.waitText("Save")
	guest.run(`connection.close()`)
	host.pick(second)
	guest.waitFor(`button("Save second")`)
	guest.run(`connection.close()`)
	wantSameFile(t, guest.save("first"), first)
	guest.reload()
	wantSameFile(t, guest.save("second"), second)
}
