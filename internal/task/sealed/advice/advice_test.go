package advice_test

import (
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/task/sealed/advice"
)

func TestWeak(t *testing.T) {
	for _, weak := range []string{
		"hunter2", "Summer2024!", "P@ssw0rd12345678!", "passwordpasswordpassword", "qwertyuiopasdfghjklzxcvbnm",
		"correct horse battery staple", "zyxwvutsrqponmlkjihgfedcba", "4417123456789113", "пароль123456", "我的密码",
		strings.Repeat("a", 5000), strings.Repeat("tulip ", 9),
	} {
		if !advice.Weak(weak) {
			t.Errorf("%.40q passed", weak)
		}
	}
	for _, fair := range []string{
		"lantern gravel onion pilot", "x7#Qm2$vL9@k", "bakot-rimus-dofan-zupil-gosav-mitur", "青山绿水铅笔火车月亮",
	} {
		if advice.Weak(fair) {
			t.Errorf("%q is called weak", fair)
		}
	}
}

func TestOpenedName(t *testing.T) {
	for name, want := range map[string]string{
		"a.pdf.age": "a.pdf", "a.AGE.txt": "a", "a.txt": "", ".age": "", "...age": "", "": "",
	} {
		if got := advice.OpenedName(name); got != want {
			t.Errorf("%q gives %q", name, got)
		}
	}
}
