package e2e

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// decryptionSteps are the boxes of "Decrypt with the key".
var decryptionSteps = []string{"S0", "S1", "Its message"}

// workOutDecryption does what the card on show says, with none of the product's arithmetic.
func (t *tab) workOutDecryption() (answers []string) {
	t.Helper()
	t.waitText("Decrypt this by hand, modulo 7")
	return eval[[]string](t, `{
		const card = labelled("S0").closest("section");
		const all = (selector) => [...card.querySelectorAll(selector)].map((e) => e.textContent);
		const [p, t, r] = all(".facts code")[0].match(/\d+/g).map(Number);
		const c = all(".strip tr:last-child td").map(Number), letters = all(".letters code");
		const overR = (n) => (((n * r ** (p - 2)) % p) + p) % p;
		const s0 = overR(c.reduce((sum, n) => sum + n)), s1 = overR(c.reduce((sum, n, i) => sum + i ** t * n, 0));
		[s0, s1, c.map((n, i) => letters[overR(n - s1 + i ** t * s0)]).join("").replace("␣", " ")].map(String);
	}`)
}

// answer fills the first of some boxes, and presses Enter.
func (t *tab) answer(boxes []string, texts ...string) {
	t.Helper()
	for i, text := range texts {
		t.waitFor("labelled($1)", boxes[i])
		t.fill(boxes[i], text)
	}
	t.enter()
}

func (t *tab) doubleClick(text string) {
	t.Helper()
	at := t.centreOf(text)
	for clicks := range int64(2) {
		for _, step := range []input.DispatchMouseEventType{"mousePressed", "mouseReleased"} {
			call(t, input.DispatchMouseEvent, input.DispatchMouseEventParams{
				Type: step, X: at[0], Y: at[1], Button: "left", ClickCount: clicks + 1,
			})
		}
	}
	t.settle()
}

// selectOption picks from a menu by what the option says.
func (t *tab) selectOption(menu, text string) {
	t.Helper()
	t.waitFor("labelled($1)", menu)
	t.run(`{
		const menu = labelled($1);
		menu.value = [...menu.options].find((option) => option.text === $2).value;
		menu.dispatchEvent(new Event("change", {bubbles: true}));
	}`, menu, text)
	t.settle()
}

// wantInSight waits until all of a button or a labelled element is on the screen, with nothing over it.
func (t *tab) wantInSight(name string) {
	t.Helper()
	t.waitFor(`((target) => {
		const box = target?.getBoundingClientRect();
		return box && box.top >= 0 && box.bottom <= innerHeight &&
			target.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
	})(button($1) ?? labelled($1))`, name)
}

func (t *tab) wantNoText(text string) {
	t.Helper()
	t.settle()
	if eval[bool](t, "document.body.innerText.includes($1)", text) {
		t.Errorf("the page says %q", text)
	}
}

func (t *tab) savedText(button, name string) string {
	t.Helper()
	data, err := os.ReadFile(t.download(button, name))
	check(t, err)
	return string(data)
}

func wantMatches(tb testing.TB, text string, patterns ...string) {
	tb.Helper()
	for _, pattern := range patterns {
		if !regexp.MustCompile(pattern).MatchString(text) {
			tb.Errorf("no %s in\n%s", pattern, text)
		}
	}
}

// classOnAPhone returns a teacher at a projector's size, and one student.
func classOnAPhone(t *testing.T) (teacher, student *tab, code string) {
	page := onLAN(serve(t)) + "class/"
	teacher, student = person(t, page), person(t, page)
	teacher.do(chromedp.EmulateViewport(1280, 720))
	student.do(chromedp.EmulateViewport(390, 700))
	code = teacher.openClass()
	student.fill("Student number", "００42")
	student.joinClass(code, "student").waitText("You are in the class")
	return teacher, student, code
}

func TestAChallengeFromPostToReveal(t *testing.T) {
	t.Parallel()
	teacher, student, code := classOnAPhone(t)
	student.click("Parcels")
	teacher.click("Pause parcels")
	student.waitText("has paused parcels")
	teacher.fill("Minutes", "8")
	teacher.doubleClick("Decrypt with the key")
	right := student.workOutDecryption()
	student.wantInSight("Alphabet")                                      // which is below the ciphertext
	student.waitFor(`document.querySelector(".tabs").offsetHeight < 50`) // no tab wraps
	student.waitFor(`/\d:\d\d/.test(document.querySelector(".tabs .timer").innerText)`)
	student.wantNoText("Everyone")
	student.wantNoText("Open in Break")

	student.answer(decryptionSteps, right[0]+"+", right[1])
	student.waitText("not a whole number")
	student.answer(decryptionSteps, right[0], "0")
	student.waitText("Not right. Tries left: 4. You have 1 of 10")
	student.answer(decryptionSteps, right[0], "7")
	student.waitText("it cost you nothing")
	teacher.waitText("1 stuck here")
	student.answer(decryptionSteps, right[0], "S1 = 7"+right[1], strings.ToLower(right[2])+".")
	student.waitText("Right: 8 of 10")
	teacher.waitText("Solved by 1 of 1")
	teacher.wantNoText("2. Decrypt")

	teacher.click("Attempts: 1")
	teacher.waitFor(`document.querySelector(".tries").innerText.match(/\d:\d\d:\d\d/g).length === 2`)
	teacher.selectOption("Mark of student", "9 given")
	student.waitText("has given you 9 of 10 points. More tries do not change that")
	teacher.waitText("The points that you gave are final")

	teacher.doubleClick("Close: 1") // Reveal takes its place
	student.waitText("Closed. The teacher has given you 9")
	student.wantNoText("worked solution")
	student.click("Scores")
	teacher.click("Reveal: 1")
	student.wantInSight("Next step")
	student.click("All steps")
	student.waitFor(`document.querySelector(".solution .facts code").textContent === $1`, right[2])

	teacher.click("Hill: decrypt")
	student.waitText("2. Hill: decrypt")
	csv := teacher.savedText("Export CSV", "class-"+strings.ReplaceAll(code, " ", "")+".csv")
	wantMatches(t, csv, "^\ufeffNickname,Seat,Score,Challenge 1,Challenge 2,Student number,",
		`"student",1,9,9,,"'0042","Decrypt with the key \(by hand\)",right,2,.*,8,"Hill: decrypt \(by hand\)",not tried,0,`)
}

// Break is in the other program, which draws the banner from what the class's program tells it.
func TestANewChallengeIsAnnouncedOnEveryPage(t *testing.T) {
	t.Parallel()
	teacher, student, _ := classOnAPhone(t)
	teacher.click("Which two share a key?")
	student.click("Open in Break: parcel 1")
	student.waitFor(`location.pathname === "/break/" && / (AT|BY) (ONE|TWO|SIX|TEN)/.test(document.body.innerText)`)
	student.waitFor(`document.activeElement.matches(".outcome > *") &&
		document.activeElement.getBoundingClientRect().bottom <= innerHeight + 1`)
	student.wantNoText("New challenge")
	for i, page := range []string{"Break", "Exchange"} {
		student.click(page)
		student.run(`scrollTo(0, document.body.scrollHeight)`)
		preset := []string{"Forge one symbol", "Hill: encrypt"}[i]
		teacher.click(preset)
		banner := fmt.Sprintf("New challenge: %d. %s", i+2, preset)
		student.wantInSight(banner)
		student.click(banner)
		student.waitFor(`document.querySelector(".challenge h3")?.textContent.endsWith($1)`, preset)
		student.wantNoText("New challenge")
	}

	// One that is being worked on is not taken away.
	student.fill("The first pair", "3")
	teacher.click("Restore a damaged block")
	student.wantInSight("New challenge: 4. Restore a damaged block")
	student.waitValue("The first pair", "3")

	// Nor is one that has been out long enough to be on paper.
	student.click("New challenge: 4. Restore a damaged block")
	teacher.run(daysLater(1))
	teacher.click("Hill: find the key")
	student.wantInSight("New challenge: 5. Hill: find the key")

	// After a reload on a page of the other program, the class runs unseen and still announces.
	student.click("Break")
	student.reload()
	student.waitText("In class")
	teacher.click("Hill: decrypt")
	student.wantInSight("New challenge: 6. Hill: decrypt")
}

func TestAPlanIsKeptForNextYear(t *testing.T) {
	t.Parallel()
	page := onLAN(serve(t)) + "class/"
	teacher := person(t, page)
	teacher.click("Plan and homework")
	for _, preset := range []string{"Forge one symbol", "Decrypt with the key", "Hill: find the key"} {
		teacher.selectOption("Challenge to add", preset)
		teacher.doubleClick("Add")
	}
	teacher.click("Delete draft 1")
	teacher.click("Move up draft 2")
	teacher.fill("Minutes for draft 1", "soon")
	teacher.waitText("a whole number of minutes")
	teacher.fill("Minutes for draft 1", "8")
	teacher.reload()
	teacher.click("Plan and homework")
	file := teacher.download("Save the plan", "challenge-plan.txt")
	teacher.waitText("in your browser’s downloads")
	teacher.click("Preview draft 2")
	teacher.waitText("Decrypt this by hand")

	nextYear := person(t, page)
	nextYear.openClass()
	nextYear.drop(file)
	nextYear.doubleClick("Post draft 1")
	nextYear.waitFor(`/1\. Hill: find the key.*[78]:\d\d/s.test(document.querySelector(".posted").innerText)`)
	nextYear.click("Post draft 2")
	nextYear.waitText("2. Decrypt with the key")
	nextYear.click("Delete: 1")
	nextYear.click("Yes, delete: 1")
	nextYear.waitFor(`document.querySelectorAll(".posted article").length === 1 && !button("Post draft 3")`)
}
