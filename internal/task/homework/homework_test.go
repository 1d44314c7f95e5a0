package homework

import (
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/challenge"
)

func TestClassListsAsTheyAreSaved(t *testing.T) {
	const numbered, bare = "[{Zoë Ng 0417 } {Sam O'Neil 20418 }]", "[{Zoë Ng  } {Sam O'Neil  }]"
	for text, want := range map[string]string{
		"Zoë Ng\nSam O'Neil":                                                                                 bare,
		"Name\r Zoë\u00a0 Ng \r\rSam O'Neil\r":                                                               bare,
		"Zoë Ng, ０４１７\nSam O'Neil, 20418":                                                                    numbered,
		"1\t0417\tZoë\tNg\n2\t20418\tSam\tO'Neil\n":                                                          numbered,
		"\ufeffsep=;\r\nID;Name\r\n=\"0417\";Zoë Ng\r\n20418,0;Sam O'Neil\r\n;\r\n":                          numbered,
		"Students,,\nForm 7B,,\n,,\nNo.,Student ID,Full name\n1,'0417,Zoë Ng\n2,20418.0,Sam O'Neil\n,,Total": numbered,
		"Name;Vorname;Matrikelnummer\nNg;Zoë;0417\nO'Neil;Sam;20418":                                         numbered,
		"Nimi\tTunnus\nZoë Ng\t0417\nSam O'Neil\t20418\nZoë Ng\t0417":                                        numbered,
		"```\nID;Name\n0417;Zoë Ng\n20.418;Sam O'Neil\n```":                                                  numbered,
		"ID,Name\n0417,Zoë Ng\n2.0418E+04,Sam O'Neil":                                                        numbered,

		"Ng, Zoë\nO'Neil, Sam": "[{Ng, Zoë  } {O'Neil, Sam  }]",
		"Student,ID,E-mail\n  Points Possible,,\n\"Ng, Zoë\",7,z@school.test": "[{Ng, Zoë 7 z@school.test}]",
	} {
		if students, _, err := ParseList(text); fmt.Sprint(students) != want {
			t.Errorf("%q: %v, %v", text, students, err)
		}
	}
}

func TestDoubtfulListsAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"Name,ID\n":                       "no names",
		"Name,ID\nAl,1.23457E+11":         "line 2: the spreadsheet has rounded",
		"Al\nZo\ufffd":                    "line 2",
		"Name\n\"Al\nBo\nCy":              "not closed",
		"Al\nAl":                          "line 2 is a second Al",
		"Name,ID\nAl,1\n\nBo,1":           "line 4 has the same student number as Al",
		"Name,ID\nAl,1\n,2":               "line 3 was left out",
		strings.Repeat("Al Bo ", 50):      "too long",
		strings.Repeat("Al\n", 501):       "at most 500",
		strings.Repeat("Al\n", 1e6) + "x": "too long to be",
	} {
		if _, notes, err := ParseList(text); !strings.Contains(fmt.Sprint(notes, err), want) {
			t.Errorf("%.40q: %.200q, %v", text, notes, err)
		}
	}
}

func assign(t testing.TB, drafts ...challenge.Draft) *Assignment {
	t.Helper()
	a, err := New("Week 3", drafts, []Student{{"Zoë", "417", ""}, {"=Sam", "", ""}, {"Kim", "", ""}, {"Lee", "", ""}})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

var noon = time.Date(2030, 1, 2, 12, 0, 0, 0, time.Local)

// handIn opens a seat's link, and hands in the answers of a seat.
func handIn(t testing.TB, a *Assignment, seat, answersOf int, at time.Time) string {
	t.Helper()
	v, _ := url.ParseQuery(a.Paper(seat).Values().Encode())
	paper, err := ParsePaper(v)
	if err != nil {
		t.Fatal(err)
	}
	var answers [][]string
	for n := range paper.Questions {
		answers = append(answers, a.Variant(n+1, answersOf).Answers)
	}
	return paper.HandIn(answers, at)
}

func TestALinkHoldsNoAnswer(t *testing.T) {
	key, _ := cipher.ParseKey("p=7 t=2 r=3")
	own := challenge.Own(challenge.CiphertextOnly, key, "~_&=%AB", "ABBA~_&=")
	drafts := []challenge.Draft{own, {Kind: challenge.FindKey}, {Kind: challenge.SharedKey}, {Kind: challenge.HillKey}}
	for _, d := range drafts {
		a := assign(t, d)
		v := a.Paper(1).Values()
		paper, err := ParsePaper(v)
		if err != nil || paper.Questions[0].Encode() != a.Variant(1, 1).Encode() {
			t.Fatalf("%v: %v", v, err)
		}
		q := paper.Questions[0]
		link := v.Encode()
		if strings.Contains(link, a.seed) || strings.Contains(link, "ABBA") || q.Key != nil || q.Matrix != nil {
			t.Errorf("%s gives something away", link)
		}
		v.Set("q", strings.Replace(v.Get("q"), ".", ".0", 1)+"~c_1")
		if _, err := ParsePaper(v); err == nil {
			t.Errorf("took %v", v)
		}
	}
	v := assign(t, own).Paper(1).Values()
	v.Set("seat", "2")
	if _, err := ParsePaper(v); err == nil {
		t.Error("took a link with a changed digit")
	}
}

func TestMarkingFromASavedFile(t *testing.T) {
	set := assign(t, challenge.Draft{Kind: challenge.HillEncrypt}, challenge.Draft{Kind: challenge.Forge})
	a, err := Parse(strings.ReplaceAll(set.Encode(), "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	first := handIn(t, set, 1, 1, noon)
	quoted := "Dear teacher,\n> " + strings.ReplaceAll(strings.ToLower(first), "\n", "\r\n> ")
	partial := set.Paper(2).HandIn([][]string{{set.Variant(1, 2).Answers[0], "oops"}, {"", " "}}, noon.Add(time.Hour))
	impostor := set.Paper(1)
	impostor.Seat = 4
	added, remarks := a.Take(strings.Join([]string{
		quoted, first, partial, handIn(t, set, 2, 2, noon), handIn(t, set, 3, 3, noon)[:90],
		handIn(t, assign(t, set.Drafts...), 1, 1, noon), impostor.HandIn([][]string{{"", ""}, {"", ""}}, noon),
	}, "\nBest wishes\n"))
	want := []string{
		"the hand-in of Zoë came twice, and counts once", "the hand-in of Kim is damaged or cut short; ask for it again",
		"a hand-in is for other homework", "the hand-in of Lee was not made from that student's link",
	}
	if added != 3 || !slices.Equal(remarks, want) || Owner(quoted) != a.ID {
		t.Errorf("%d added: %q", added, remarks)
	}
	a.ChangeMark(3, 2, 7)
	later, err := Parse(a.Encode())
	if err != nil {
		t.Fatal(err)
	}
	set.Merge(later)
	const hill, forge = `"Hill: encrypt (by hand)",`, `"Forge one symbol (with the tools)",`
	wantRows := []string{
		`"Zoë",1,20,10,10,417,1,2030-01-02 12:00:00,` + hill + "right,," + forge + "right,",
		`"'=Sam",2,4,4,,,2,2030-01-02 13:00:00,` + hill + "partly right,," + forge + "not tried,",
		`"Kim",3,7,,7,,0,,` + hill + "not handed in,," + forge + "not handed in,0",
		`"Lee",4,,,,,0,,` + hill + "not handed in,," + forge + "not handed in,", "",
	}
	if rows := strings.Split(string(set.CSV()), "\r\n")[1:]; !slices.Equal(rows, wantRows) {
		t.Errorf("got %q", rows)
	}
}

func TestEveryChangedCharacterIsNoticed(t *testing.T) {
	a := assign(t, challenge.Draft{Kind: challenge.Decrypt})
	_, code, _ := strings.Cut(strings.TrimSuffix(strings.ReplaceAll(handIn(t, a, 1, 1, noon), "\n", ""), codeEnd), "Zoë")
	for i := range code {
		if added, remarks := a.Take(code[:i] + "Z" + code[i+1:]); code[i] != 'Z' && (added > 0 || len(remarks) != 1) {
			t.Errorf("a change at %d: %q", i, remarks)
		} else if added > 0 {
			clear(a.handIns)
		}
	}
}

// What version 1 wrote must open, and earn the same marks, in every later release.
func TestVersion1(t *testing.T) {
	const file = "orthocipher homework v1\nset at=1893585600&id=ABCD2345&seed=SEED&title=Week+3\n" +
		"challenge kind=decrypt\nstudent name=Zo%C3%AB\nend\n"
	a, err := Parse(file)
	if err != nil || a.Encode() != file {
		t.Fatal(err)
	}
	const link = "check=6C8795DF&homework=1&id=ABCD2345&name=Zo%C3%AB&" +
		"q=alphabet_AEHRST%2B~c_1.1.4.5.1.2.1~field_7.11~key_2.4~kind_decrypt&seat=1&ticket=PSEXHNXO&title=Week+3"
	const code = "ORTHOCIPHER.HANDIN.1.ABCD2345.1.KBJUKWCIJZME6HRRHA4TGNJYGU3DAMA6GIPTMH2TIVKCAVCFIU.9E5C6913.END"
	a.Take(code)
	if got := a.Paper(1).Values().Encode(); got != link || a.Report(1).Score() != 10 {
		t.Errorf("%s earns %d with %s", got, a.Report(1).Score(), handIn(t, a, 1, 1, noon))
	}
	if _, err := Parse(code); !errors.Is(err, challenge.ErrOtherFormat) {
		t.Errorf("a hand-in as a homework file: %v", err)
	}
}

func FuzzFiles(f *testing.F) {
	a := assign(f, challenge.Draft{Kind: challenge.HillKey})
	text := handIn(f, a, 1, 2, noon)
	f.Add(text)
	a.Take(text)
	f.Add(a.Encode())
	f.Add(a.Paper(1).Values().Encode())
	f.Add("sep=;\nName;ID\n\"A\";'1")
	f.Fuzz(func(t *testing.T, text string) {
		a.Take(text)
		a.CSV()
		_, _, _ = ParseList(text)
		v, _ := url.ParseQuery(text)
		_, _ = ParsePaper(v)
		if parsed, err := Parse(text); err == nil {
			if again, err := Parse(parsed.Encode()); err != nil || again.Encode() != parsed.Encode() {
				t.Errorf("%q does not read back: %v", parsed.Encode(), err)
			}
		}
	})
}
