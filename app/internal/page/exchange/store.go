package exchange

import (
	"encoding/hex"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// The tab's storage has a record for each of these, after storePrefix, and one for
// each item. docs/formats.md describes them.
const (
	storePrefix      = "orthocipher.exchange.v1."
	inviteRecord     = "invite"
	ledgerRecord     = "ledger"
	draftRecord      = "draft"
	itemRecord       = "item."
	savedRecord      = "saved."
	wordsRecord      = "words"
	slotRecord       = "slot."
	unfinishedRecord = "unfinished."
)

// A saved exchange is all that a reload needs.
type saved struct {
	invite exchange.Invite
	host   bool
	folder string // starts the names of its received files
	ledger exchange.Ledger
	items  []exchange.Item
	draft  draft

	// words are those that a guest typed, or that a host has shown beside the link, or "".
	words       string
	wordsSecret [32]byte

	savedFiles map[int]bool // the received files that the user has saved, by index
}

// A draft is what is being composed.
type draft struct {
	text, key string
	ownKey    bool
}

// A store writes one exchange's records. Any goroutine may use it.
type store struct {
	tab ui.Storage

	mu      sync.Mutex
	refused map[string]string // the records that there was no room for, by key
	closed  bool
}

func newStore(tab ui.Storage) *store { return &store{tab: tab, refused: map[string]string{}} }

// put writes a record: a query, a line end, and any text.
func (s *store) put(record string, v url.Values, text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.write(storePrefix+record, v.Encode()+"\n"+text)
}

func (s *store) write(key, value string) {
	if s.closed || s.tab.Store(key, value) {
		delete(s.refused, key)
	} else {
		s.refused[key] = value
	}
}

// full reports whether a reload would lose something.
func (s *store) full() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.refused) > 0
}

// catchUp tries the refused records again, and reports whether all are now stored.
func (s *store) catchUp() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for key, value := range s.refused {
		s.write(key, value)
	}
	return len(s.refused) == 0 && !s.closed
}

var errFull = errors.New("the browser's storage for this tab is full")

// keep stores an incoming item, unless it or anything that a reload needs to show it
// cannot be stored.
func (s *store) keep(item exchange.Item) error {
	if !s.catchUp() {
		return errFull
	}
	s.putItem(item)
	if !s.catchUp() {
		s.forgetItem(item.Index)
		return errFull
	}
	return nil
}

func (s *store) forgetItem(index int) {
	for _, record := range []string{itemRecord, savedRecord, slotRecord} {
		s.forget(record + strconv.Itoa(index))
	}
}

func (s *store) forget(record string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	delete(s.refused, storePrefix+record)
	if !s.closed {
		s.tab.Delete(storePrefix + record)
	}
}

// slotIn reads a record that names a slot.
func (s *store) slotIn(record string) (slot int, ok bool) {
	slot, err := strconv.Atoi(parseRecord(s.tab.Get(storePrefix + record)).text)
	return slot, err == nil
}

// slot returns where an item's file is.
func (s *store) slot(index int) int {
	if slot, ok := s.slotIn(slotRecord + strconv.Itoa(index)); ok {
		return slot
	}
	return index
}

func unfinishedName(id exchange.FolderID) string { return unfinishedRecord + hex.EncodeToString(id[:]) }

// unfinished returns the slot that holds the start of a folder, if one does.
func (s *store) unfinished(id exchange.FolderID) (slot int, ok bool) {
	return s.slotIn(unfinishedName(id))
}

// putUnfinished gives a folder that starts to arrive the slot of its earlier tries, or else its own.
func (s *store) putUnfinished(item exchange.Item) {
	if slot, ok := s.unfinished(item.Folder.ID); ok {
		s.put(slotRecord+strconv.Itoa(item.Index), nil, strconv.Itoa(slot))
	} else {
		s.put(unfinishedName(item.Folder.ID), nil, strconv.Itoa(item.Index))
	}
}

func (s *store) forgetUnfinished(id exchange.FolderID) { s.forget(unfinishedName(id)) }

// close ends the writing, as the records are no longer this store's to change.
func (s *store) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.closed = true
}

func (s *store) erase() {
	s.close()
	s.tab.Forget(storePrefix)
}

func one(value any) []string { return []string{fmt.Sprint(value)} }

func (s *store) putInvite(x *saved) {
	s.put(inviteRecord, url.Values{"host": one(x.host), "folder": {x.folder}}, x.invite.Link())
	if x.words != "" {
		s.put(wordsRecord, url.Values{"secret": {hex.EncodeToString(x.wordsSecret[:])}}, x.words)
	}
}

func (s *store) putDraft(d draft) {
	s.put(draftRecord, url.Values{"key": {d.key}, "own": one(d.ownKey)}, d.text)
}

// putLedger pads the record, so that it can still be replaced when storage is full.
func (s *store) putLedger(l exchange.Ledger) {
	v := url.Values{"id": {hex.EncodeToString(l.ID[:])}, "text": one(l.NextText), "file": one(l.NextFile)}
	for _, p := range l.Peers {
		v.Add("peer", fmt.Sprintf("%x.%d.%d.%t", p.ID[:], p.NextText, p.NextFile, p.LastFailed))
	}
	s.put(ledgerRecord, v, strings.Repeat(" ", max(0, 2048-len(v.Encode()))))
}

func (s *store) putItem(i exchange.Item) {
	v := url.Values{
		"kind": one(i.Kind), "out": one(i.Outgoing), "number": one(i.Number), "state": one(i.State),
		"reason": {i.Reason}, "key": {i.Key}, "size": one(i.Size), "head": {i.Head},
	}
	if i.IsFolder() {
		v["id"] = []string{hex.EncodeToString(i.Folder.ID[:])}
		v["files"] = one(i.Folder.Files)
		v["listing"] = one(i.Folder.Listing)
	}
	s.put(itemRecord+strconv.Itoa(i.Index), v, i.Text)
}

func (s *store) putSaved(index int) { s.put(savedRecord+strconv.Itoa(index), nil, "") }

// A record is read leniently: what is missing is zero.
type record struct {
	url.Values
	text string
}

func parseRecord(stored string) record {
	query, text, _ := strings.Cut(stored, "\n")
	v, _ := url.ParseQuery(query)
	return record{v, text}
}

func number(text string) int64 {
	n, _ := strconv.ParseInt(text, 10, 64)
	return n
}

func (r record) number(name string) int64 { return number(r.Get(name)) }

func identity(text string) (id [16]byte) {
	data, _ := hex.DecodeString(text)
	copy(id[:], data)
	return id
}

// load returns the tab's exchange, or nil if it has none.
func load(tab ui.Storage) (*saved, error) {
	records := tab.Stored(storePrefix)
	if len(records) == 0 {
		return nil, nil
	}
	r := parseRecord(records[storePrefix+inviteRecord])
	invite, err := exchange.ParseLink(r.text)
	if err != nil {
		return nil, errors.New("this tab's stored exchange is damaged, and cannot be resumed")
	}
	x := &saved{invite: invite, host: r.Get("host") == "true", folder: r.Get("folder"), savedFiles: map[int]bool{}}

	r = parseRecord(records[storePrefix+draftRecord])
	x.draft = draft{r.text, r.Get("key"), r.Get("own") == "true"}

	r = parseRecord(records[storePrefix+wordsRecord])
	if secret, _ := hex.DecodeString(r.Get("secret")); len(secret) == len(x.wordsSecret) {
		x.words, x.wordsSecret = r.text, [32]byte(secret)
	}

	x.ledger = parseRecord(records[storePrefix+ledgerRecord]).ledger()

	for name, stored := range records {
		if index, ok := strings.CutPrefix(name, storePrefix+savedRecord); ok {
			x.savedFiles[int(number(index))] = true
		}
		if index, ok := strings.CutPrefix(name, storePrefix+itemRecord); ok {
			x.items = append(x.items, parseRecord(stored).item(int(number(index))))
		}
	}
	slices.SortFunc(x.items, byIndex)
	return x, nil
}

func (r record) ledger() exchange.Ledger {
	l := exchange.Ledger{
		ID:       identity(r.Get("id")),
		NextText: uint64(r.number("text")),
		NextFile: uint64(r.number("file")),
	}
	for _, text := range r.Values["peer"] {
		if f := strings.Split(text, "."); len(f) == 4 {
			l.Peers = append(l.Peers, exchange.Peer{
				ID:         identity(f[0]),
				NextText:   uint64(number(f[1])),
				NextFile:   uint64(number(f[2])),
				LastFailed: f[3] == "true",
			})
		}
	}
	return l
}

func (r record) item(index int) exchange.Item {
	return exchange.Item{
		Index:    index,
		Kind:     exchange.Kind(r.number("kind")),
		Outgoing: r.Get("out") == "true",
		Number:   uint64(r.number("number")),
		State:    exchange.State(r.number("state")),
		Reason:   r.Get("reason"),
		Key:      r.Get("key"),
		Text:     r.text,
		Size:     r.number("size"),
		Head:     r.Get("head"),
		Folder:   exchange.Folder{ID: identity(r.Get("id")), Files: r.number("files"), Listing: r.number("listing")},
	}
}
