package homework

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/orthocipher/orthocipher/internal/task/numeral"
	"github.com/orthocipher/orthocipher/internal/task/spreadsheet"
)

// The limits of a class list.
const (
	MaxStudents = 500
	MaxList     = 500_000 // bytes
	maxCell     = 100     // characters
)

// A Student is one row of a class list. Only the Name is needed.
type Student struct{ Name, Number, Email string }

// A column is what a heading says that its cells hold.
type column int

const (
	fullName column = iota
	givenName
	familyName
	studentNumber
	email
	columns
)

// headings are written in lower case, with only their letters. The earlier of two in a list is preferred.
var headings = [columns]string{
	fullName: "name fullname studentname student pupil learner displayname names students nickname " +
		"alumno élève étudiant naam nome 姓名 氏名 фио",
	givenName:  "firstname givenname givennames forename forenames first vorname prénom prenom nombre voornaam",
	familyName: "lastname surname familyname last nachname familienname nom apellido apellidos achternaam cognome",
	studentNumber: "studentnumber studentid studentno idnumber sisuserid matrikelnummer matriculationnumber " +
		"rollnumber rollno registrationnumber candidatenumber matricule 学号 id number nummer numéro no nr",
	email: "email emailaddress mail emailadresse courriel correo",
}

// A layout has the place of each column in a row, or −1.
type layout [columns]int

// readHeadings reports whether a row names the columns, and where they are.
func readHeadings(cells []string) (l layout, ok bool) {
	words := make([]string, len(cells))
	for i, cell := range cells {
		words[i] = strings.Join(strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool {
			return !unicode.IsLetter(c) && !unicode.IsDigit(c)
		}), "")
	}
	for c, known := range headings {
		l[c] = -1
		for _, heading := range slices.Backward(strings.Fields(known)) {
			if i := slices.Index(words, heading); i >= 0 {
				l[c] = i
			}
		}
	}
	// Beside a given name, "Name" is the family name; and beside a family name, the given one.
	if l[givenName] >= 0 && l[familyName] < 0 {
		l[familyName] = l[fullName]
	} else if l[familyName] >= 0 && l[givenName] < 0 {
		l[givenName] = l[fullName]
	}
	return l, max(l[fullName], l[givenName], l[familyName]) >= 0
}

func (l layout) student(cells []string) Student {
	cell := func(c column) string {
		if l[c] < 0 || l[c] >= len(cells) {
			return ""
		}
		return cells[l[c]]
	}
	name := strings.TrimSpace(cell(givenName) + " " + cell(familyName))
	if name == "" {
		name = cell(fullName)
	}
	return Student{name, cell(studentNumber), cell(email)}
}

// guessStudent reads a row without headings, by what its cells look like.
func guessStudent(cells []string, separator rune) (s Student) {
	var names []string
	for _, cell := range cells {
		digits := strings.ContainsFunc(cell, unicode.IsDigit)
		switch {
		case strings.Contains(cell, "@"):
			s.Email = cell
		case digits && (!strings.Contains(cell, " ") || !strings.ContainsFunc(cell, unicode.IsLetter)):
			if len(cell) > len(s.Number) { // a shorter one is a row's number, or a form's
				s.Number = cell
			}
		case cell != "" && len(names) < 2:
			names = append(names, cell)
		}
	}
	s.Name = strings.Join(names, " ")
	if separator == ',' { // the comma may be that of "Lovelace, Ada"
		s.Name = strings.Join(names, ", ")
	}
	return s
}

// ParseList reads a class list: names one to a line, or a table that a spreadsheet copied or
// saved. The notes say what was left out, and what may need a look.
func ParseList(text string) (students []Student, notes []string, err error) {
	if len(text) > MaxList {
		return nil, nil, errors.New("that is too long to be a class list")
	}
	rows, separator := spreadsheet.Read(text)
	read := func(cells []string) Student { return guessStudent(cells, separator) }
	var headingRow []string
	start := 0
	for i, row := range rows[:min(len(rows), 12)] {
		// A title such as "Students" can look like a heading, so a later and wider one replaces it.
		if l, ok := readHeadings(row.Cells); ok && filled(row.Cells) > filled(headingRow) {
			read = l.student
			headingRow = row.Cells
			start = i + 1
		}
	}
	if headingRow == nil && len(rows) > 2 && lacksNumber(rows[0], read) &&
		!slices.ContainsFunc(rows[1:], func(r spreadsheet.Row) bool { return lacksNumber(r, read) }) {
		notes = append(notes, fmt.Sprintf("line %d, “%.40s”, was taken for a heading", rows[0].Line, rows[0].Cells[0]))
		start = 1
	}
	for _, row := range rows[start:] {
		if slices.Equal(row.Cells, headingRow) { // a long list can repeat it on each page
			continue
		}
		s := read(row.Cells)
		s.Number = plainNumber(numeral.Narrow(s.Number))
		if err := s.check(); err != nil {
			return nil, nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		if why := s.reasonToSkip(students); why != "" {
			notes = append(notes, fmt.Sprintf("line %d was left out: %s", row.Line, why))
			continue
		}
		if why := s.clash(students); why != "" {
			notes = append(notes, fmt.Sprintf("line %d %s", row.Line, why))
		}
		students = append(students, s)
		if len(students) > MaxStudents {
			return nil, nil, fmt.Errorf("homework is for at most %d students; split the list", MaxStudents)
		}
	}
	if len(students) == 0 {
		return nil, nil, errors.New("the class list has no names; put one on each line, or paste a table")
	}
	return students, notes, nil
}

func lacksNumber(row spreadsheet.Row, read func([]string) Student) bool {
	return read(row.Cells).Number == ""
}

func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// plainNumber undoes what a spreadsheet does to a student number that it takes for a quantity:
// 20417.0, 20,417 and 2.0417E+04. An exponent stays if digits were lost.
func plainNumber(number string) string {
	mantissa, exponent, scientific := strings.Cut(strings.ToUpper(number), "E+")
	groups := strings.FieldsFunc(mantissa, func(c rune) bool { return strings.ContainsRune(".,' ’", c) })
	digits := strings.Join(groups, "")
	if len(groups) < 2 || strings.Trim(digits, "0123456789") != "" {
		return number
	}
	if scientific {
		if power, _ := strconv.Atoi(exponent); power == len(digits)-len(groups[0]) {
			return digits
		}
		return number
	}
	if last := groups[len(groups)-1]; last == "0" || last == "00" {
		groups = groups[:len(groups)-1]
	}
	thousands := len(groups[0]) <= 3 && !slices.ContainsFunc(groups[1:], func(g string) bool { return len(g) != 3 })
	if len(groups) == 1 || thousands {
		return strings.Join(groups, "")
	}
	return number
}

func (s Student) check() error {
	for _, cell := range []string{s.Name, s.Number, s.Email} {
		switch {
		case strings.Contains(cell, "\n"):
			return errors.New("a cell runs on to the next line; look for a quote that is not closed")
		case strings.ContainsRune(cell, utf8.RuneError) || strings.ContainsFunc(cell, unicode.IsControl):
			return fmt.Errorf("%.40q has a damaged character; save the list as CSV UTF-8, or paste it", cell)
		case utf8.RuneCountInString(cell) > maxCell:
			return fmt.Errorf("“%.40s…” is too long; put each student on a line of their own", cell)
		}
	}
	if strings.Contains(strings.ToUpper(s.Number), "E+") {
		return fmt.Errorf("the spreadsheet has rounded the student number to %s; format that column as text", s.Number)
	}
	return nil
}

// summaries are the rows that spreadsheets and gradebooks put among the students.
var summaries = []string{"total", "totals", "sum", "count", "average", "points possible"}

func (s Student) reasonToSkip(earlier []Student) string {
	switch {
	case !strings.ContainsFunc(s.Name, unicode.IsLetter):
		return "it has no name"
	case slices.Contains(summaries, strings.ToLower(strings.TrimSuffix(s.Name, ":"))):
		return "“" + s.Name + "” is not a student"
	case s.Number+s.Email != "" && slices.Contains(earlier, s):
		return "it repeats " + s.Name
	}
	return ""
}

// clash says how a student could be mistaken for an earlier one.
func (s Student) clash(earlier []Student) string {
	for _, other := range earlier {
		if s.Number != "" && other.Number == s.Number {
			return "has the same student number as " + other.Name
		} else if other == s {
			return "is a second " + s.Name + ", who gets a paper too; add student numbers to tell them apart"
		}
	}
	return ""
}
