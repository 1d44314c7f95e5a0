package homework

import (
	"encoding/base32"
	"errors"
	"fmt"
	"hash/crc32"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// A HandIn is a student's answers, with one for each step of each challenge.
type HandIn struct {
	At      time.Time // by the student's clock
	Answers [][]string

	id, ticket string
	seat       int
}

// A hand-in's code is ORTHOCIPHER.HANDIN.1.ID.SEAT.BODY.CHECK.END. Letters, digits and dots come
// through mail and chat unchanged, and the seat can be read even if the rest is damaged.
const (
	codeStart = "ORTHOCIPHER.HANDIN."
	codeEnd   = ".END"

	// In the body, these ASCII separators come between challenges and between steps.
	nextChallenge = "\x1e"
	nextStep      = "\x1f"

	// maxHandIns is how many different ones are kept for a student: the latest.
	maxHandIns = 10
)

var encoding = base32.StdEncoding.WithPadding(base32.NoPadding)

func validID(id string) bool {
	_, err := encoding.DecodeString(id)
	return err == nil && len(id) == idLength
}

// checksum detects accidents, and not tampering.
func checksum(text string) string { return fmt.Sprintf("%08X", crc32.ChecksumIEEE([]byte(text))) }

func (h HandIn) code() string {
	separators := strings.NewReplacer(nextChallenge, " ", nextStep, " ")
	parts := []string{h.ticket, strconv.FormatInt(h.At.Unix(), 10)}
	for _, try := range h.Answers {
		steps := make([]string, len(try))
		for i, answer := range try {
			steps[i] = strings.TrimSpace(separators.Replace(answer))
		}
		parts = append(parts, strings.Join(steps, nextStep))
	}
	text := fmt.Sprintf("1.%s.%d.%s", h.id, h.seat, encoding.EncodeToString([]byte(strings.Join(parts, nextChallenge))))
	return codeStart + text + "." + checksum(text) + codeEnd
}

var errHandIn = errors.New("is damaged or cut short; ask for it again")

// parseHandIn reads what follows codeStart. With an error, it still gives the id and seat if it can.
func parseHandIn(code string) (h HandIn, err error) {
	fields := strings.SplitN(code, ".", 6)
	if version, err := strconv.Atoi(fields[0]); err == nil && version > 1 {
		return h, errors.New("was made by a newer Orthocipher; reload the page, or update it")
	}
	if len(fields) >= 4 {
		h.id = fields[1]
		h.seat, _ = strconv.Atoi(fields[2]) // 0 is no seat
	}
	if len(fields) < 5 || fields[4] != checksum(strings.Join(fields[:4], ".")) {
		return h, errHandIn
	}
	body, err := encoding.DecodeString(fields[3])
	parts := strings.Split(string(body), nextChallenge)
	if err != nil || len(parts) < 3 {
		return h, errHandIn
	}
	seconds, err := strconv.ParseUint(parts[1], 10, 36)
	if err != nil {
		return h, errHandIn
	}
	h.ticket = parts[0]
	h.At = time.Unix(int64(seconds), 0)
	for _, try := range parts[2:] {
		h.Answers = append(h.Answers, strings.Split(try, nextStep))
	}
	return h, nil
}

// codes finds what follows each codeStart in a text, whatever wrapped it, quoted it or changed its case.
func codes(text string) []string {
	text = strings.NewReplacer("=\r\n", "", "=\n", "").Replace(text) // the soft line breaks of a saved e-mail
	text = strings.Map(func(c rune) rune {
		if unicode.IsSpace(c) || unicode.Is(unicode.Cf, c) || c == '>' {
			return -1
		}
		return unicode.ToUpper(c)
	}, text)
	return strings.Split(text, codeStart)[1:]
}

// Owner returns the ID of the assignment that the first hand-in in a text names, or "".
func Owner(text string) string {
	for _, code := range codes(text) {
		if h, _ := parseHandIn(code); h.id != "" {
			return h.id
		}
	}
	return ""
}

// Take adds the hand-ins in a text, and returns how many were new. It names each of the others,
// and says why it was left out.
func (a *Assignment) Take(text string) (added int, remarks []string) {
	found := codes(text)
	if len(found) == 0 {
		return 0, []string{"there is no hand-in in it"}
	}
	for _, code := range found {
		h, err := parseHandIn(code)
		if err == nil {
			err = a.add(h)
		}
		switch {
		case err == nil:
			added++
		case h.id == a.ID && h.seat >= 1 && h.seat <= len(a.Students):
			remarks = append(remarks, fmt.Sprintf("the hand-in of %s %v", a.Students[h.seat-1].Name, err))
		default:
			remarks = append(remarks, fmt.Sprintf("a hand-in %v", err))
		}
	}
	return added, remarks
}

func (a *Assignment) add(h HandIn) error {
	if h.id != a.ID {
		return errors.New("is for other homework")
	}
	if h.seat < 1 || h.seat > len(a.Students) || h.ticket != a.ticket(h.seat) || len(h.Answers) != len(a.Drafts) {
		return errors.New("was not made from that student's link")
	}
	for i, try := range h.Answers {
		if len(try) != len(a.Variant(i+1, h.seat).Card().Steps) {
			return errHandIn
		}
	}
	handIns := a.handIns[h.seat]
	if slices.ContainsFunc(handIns, func(old HandIn) bool { return old.code() == h.code() }) {
		return errors.New("came twice, and counts once")
	}
	handIns = append(handIns, h)
	slices.SortStableFunc(handIns, func(x, y HandIn) int { return x.At.Compare(y.At) })
	a.handIns[h.seat] = handIns[max(0, len(handIns)-maxHandIns):]
	return nil
}
