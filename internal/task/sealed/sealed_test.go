package sealed_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/task/sealed"
	"github.com/orthocipher/orthocipher/internal/task/sealed/advice"
)

func newIdentity(t testing.TB) (file, secret, public string) {
	file, public, err := sealed.NewIdentity(time.Now())
	if err != nil {
		t.Fatal(err)
	}
	return file, strings.TrimSpace(file[strings.Index(file, "AGE-SECRET"):]), public
}

func TestKeysAreReadAsPeoplePasteThem(t *testing.T) {
	file, secret, public := newIdentity(t)
	for text, count := range map[string]int{
		"Public key: " + public: 1, "“" + strings.ToUpper(public) + "”\u200b\u00a0": 1,
		"# the team\r\n" + public + " # me\r\n\r\n" + public + ", " + public: 3,
	} {
		got, err := sealed.ParseRecipients(text)
		if err != nil || len(got) != count || fmt.Sprint(got[0]) != public {
			t.Errorf("%q: %v, %v", text, got, err)
		}
	}
	wide := "\xff\xfe" + strings.Join(strings.Split(file, ""), "\x00") + "\x00"
	for _, text := range []string{file, wide, " " + strings.ToLower(secret), "# caf\xe9\r" + secret} {
		if got, err := sealed.ParseIdentities([]byte(text)); err != nil || fmt.Sprint(got) != "["+secret+"]" {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestAWrongKeyIsNamedAndNeverQuoted(t *testing.T) {
	file, secret, public := newIdentity(t)
	check := func(text, want string, err error) {
		t.Helper()
		if err == nil || !strings.Contains(err.Error(), want) ||
			strings.Contains(strings.ToUpper(err.Error()), secret[20:30]) {
			t.Errorf("%.80q: %v, want %q", text, err, want)
		}
	}
	for text, want := range map[string]string{
		file: "must stay secret", "": "give a public key", public + " hello": "entry 2 is not a public key",
		public[:61]: "missing or extra", "ssh-ed25519 AAAA me@host": "SSH key", secret[4:]: "not a public key",
		"age1yubikey1" + public[4:]: "plugin", strings.Repeat(public+" ", 1025): "at most 1024",
	} {
		_, err := sealed.ParseRecipients(text)
		check(text, want, err)
	}
	for text, want := range map[string]string{
		public: "can only seal", secret[:70]: "missing or extra", "": "no identity", secret[4:]: "no identity",
		"-----BEGIN OPENSSH PRIVATE KEY-----": "SSH", "AGE-PLUGIN-YUBIKEY-1QQ": "plugin",
		"age-encryption.org/v1\n": "open that first",
	} {
		_, err := sealed.ParseIdentities([]byte(text))
		check(text, want, err)
	}
}

func FuzzParseRecipients(f *testing.F) {
	_, _, public := newIdentity(f)
	f.Add("# me\n" + public + ";" + public)
	f.Fuzz(func(t *testing.T, text string) {
		got, err := sealed.ParseRecipients(text)
		if err != nil {
			return
		}
		again, err := sealed.ParseRecipients(strings.Trim(fmt.Sprint(got), "[]"))
		if err != nil || fmt.Sprint(again) != fmt.Sprint(got) {
			t.Errorf("%v became %v, %v", got, again, err)
		}
	})
}

func TestGeneratedPassphrasesDifferAndAreNotCalledWeak(t *testing.T) {
	var seen []string
	for range 500 {
		phrase, err := sealed.NewPassphrase()
		if err != nil || strings.Count(phrase, "-") < 6 || advice.Weak(phrase) || slices.Contains(seen, phrase) {
			t.Fatalf("%q, %v", phrase, err)
		}
		seen = append(seen, phrase)
	}
}
