package exchange

import (
	"maps"
	"reflect"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

type records struct {
	ui.Storage
	stored map[string]string
}

func (r records) Stored(string) map[string]string { return maps.Clone(r.stored) }

func (r records) Store(key, value string) bool {
	r.stored[key] = value
	return true
}

// version1 stands for what users' tabs hold. Never change it.
var version1 = map[string]string{
	"orthocipher.exchange.v1.invite": "folder=F%2F&host=true\nhttps://school.test/cipher/exchange/?join" +
		"#v=1&s=aaaqeayeaudaocajbifqydiob4ibceqtcqkrmfyydenbwha5dyp4db6i",
	"orthocipher.exchange.v1.draft": "key=89+2+5&own=true\nunsent\ntext",
	"orthocipher.exchange.v1.ledger": "file=0&id=01000000000000000000000000000000" +
		"&peer=02000000000000000000000000000000.3.4.true&text=1\n",
	"orthocipher.exchange.v1.item.2": "head=&key=p%3D89+t%3D2+r%3D5&kind=0&number=0&out=true&reason=" +
		"&size=0&state=1\né & 🙂",
	"orthocipher.exchange.v1.item.10": "head=%89O&key=&kind=1&number=3&out=false&reason=you+cancelled+it" +
		"&size=7&state=3\na.txt",
}

func TestStoredExchange(t *testing.T) {
	x, err := load(records{stored: version1})
	if err != nil {
		t.Fatal(err)
	}
	want := saved{
		invite: x.invite, savedFiles: map[int]bool{}, host: true, folder: "F/",
		draft: draft{"unsent\ntext", "89 2 5", true},
		ledger: exchange.Ledger{ID: [16]byte{1}, NextText: 1, Peers: []exchange.Peer{
			{ID: [16]byte{2}, NextText: 3, NextFile: 4, LastFailed: true},
		}},
		items: []exchange.Item{
			{Index: 2, Kind: exchange.Text, Outgoing: true, State: exchange.Sent, Key: "p=89 t=2 r=5", Text: "é & 🙂"},
			{
				Index: 10, Kind: exchange.File, Number: 3, State: exchange.Failed, Reason: "you cancelled it",
				Text: "a.txt", Size: 7, Head: "\x89O",
			},
		},
	}
	if !reflect.DeepEqual(*x, want) || x.invite.Secret[31] != 31 {
		t.Fatalf("loaded %+v", *x)
	}

	written := map[string]string{}
	s := newStore(records{stored: written})
	s.putInvite(x)
	s.putDraft(x.draft)
	s.putLedger(x.ledger)
	s.putItem(x.items[0])
	s.putItem(x.items[1])
	if !maps.EqualFunc(written, version1, func(got, want string) bool { return strings.TrimRight(got, " ") == want }) {
		t.Errorf("wrote %q", written)
	}
}
