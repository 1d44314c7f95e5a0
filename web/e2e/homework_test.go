package e2e

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
)

func textFile(tb testing.TB, name, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	check(tb, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestHomeworkWithoutARelay(t *testing.T) {
	t.Parallel()
	page := onLAN(serve(t, "--no-relay")) + "class/"
	teacher := person(t, page)
	teacher.click("Plan and homework")
	teacher.click("Add")
	teacher.selectOption("Challenge to add", "Hill: encrypt")
	teacher.click("Add")
	teacher.fill("Title", "Week 3")
	teacher.drop(textFile(t, "list.csv", "Name;Class\r\n\xc9l\xe8ve;7b\r\n"))
	teacher.click("Read it as Windows-1252")
	teacher.waitFor(`document.querySelector(".preview")?.textContent === "Élève"`)
	teacher.fill("Class list", "Surname\tFirst name\tID\nOne\tÉlève\t007\nTwo\t<b>\t8\nThree\tPupil\t9\nFour\tPupil\t10\n")
	teacher.waitText("4 students")
	teacher.audit("a class list")
	teacher.click("Set the homework")
	links, err := csv.NewReader(strings.NewReader(teacher.savedText("Save the links", "Week-3-links.csv"))).ReadAll()
	check(t, err)
	kept := teacher.download("Save the homework file", "Week-3-teacher.txt")
	teacher.run(`window.print = () => (window.printed = document.querySelector(".sheet").textContent)`)
	teacher.click("Print the sheets")
	teacher.waitFor(`window.printed?.includes("Pupil Four")`)
	sheets := eval[string](teacher, "printed")
	pdf, err := chromedp.Run(teacher.ctx, chromedp.PrintToPDF())
	check(t, err)
	if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)); pages != 4 && pages != 8 {
		t.Errorf("four students' sheets take %d pages, and each should have one or two of their own", pages)
	}
	teacher.shut()

	student := person(t, links[1][3])
	student.waitText("For Élève One")
	right := student.workOutDecryption()
	if strings.Contains(sheets, right[2]) {
		t.Errorf("the sheets give away %q", right[2])
	}
	student.answer(decryptionSteps, right[0], "two")
	student.click("Make my hand-in")
	student.waitText("Mend the box marked in red in question 1")
	student.answer(decryptionSteps, right...)
	student.reload()
	student.waitValue("Its message", right[2])
	student.click("Make my hand-in")
	student.waitText("left a box empty in question 2")
	student.audit("a hand-in")
	first := student.download("Save as a file", "Week-3-Élève-One-hand-in.txt")
	handIn := func(seat int, name string) string {
		student.run(`location.href = $1`, links[seat][3])
		student.waitText("For " + name)
		student.answer(decryptionSteps, student.workOutDecryption()[0], "0")
		student.click("Make my hand-in")
		return student.value("Your hand-in")
	}
	second, third := handIn(2, "<b> Two"), handIn(3, "Pupil Three")

	marker := person(t, page) // another device, which has only the files
	folder := filepath.Dir(textFile(t, "cut.txt", third[:len(third)-20]))
	check(t, os.WriteFile(filepath.Join(folder, ".DS_Store"), []byte{0}, 0o600))
	marker.drop(first, kept, first, folder, textFile(t, "note.txt", "Sorry"))
	for _, text := range []string{
		"1 of 4 are in", "hand-in of Élève One came twice", "cut.txt: the hand-in of Pupil Three is damaged",
		"note.txt: there is no hand-in in it", "Missing: <b> Two; Pupil Three; Pupil Four",
	} {
		marker.waitText(text)
	}
	marker.wantNoText("DS_Store")
	marker.fill("Pasted hand-ins", "> "+strings.ReplaceAll(second, "\n", "\n> "))
	marker.click("Mark the pasted text")
	marker.waitText("1 stuck here")
	marker.click("Answers and marks of Pupil Three")
	marker.selectOption("Mark of Pupil Three for challenge 2", "7 given")
	marker.audit("the marks")
	marker.reload()
	marker.click("Open")
	wantMatches(t, marker.savedText("Export CSV", "Week-3-marks.csv"),
		`"Élève One",1,10,10,,"'007",1,.*,right,,"Hill: encrypt \(by hand\)",not tried,`,
		`"'<b> Two",2,1,1,,8,1,.*,partly right,`, `"Pupil Three",3,7,,7,9,0,`, `"Pupil Four",4,,,,10,0,.*not handed in`)
}
