package relay_test

import (
	"net/netip"
	"testing"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/web/relay"
)

func TestStudentsMeetOnlyTeachers(t *testing.T) {
	s := serve(t, relay.Config{MaxStudents: 2})
	peer := s.join("a")
	a, b := s.joinAs(wire.Student, "a"), s.joinAs(wire.Student, "a")
	s.connectAs(wire.Student, "a").wantClose(wire.CloseClassFull)
	teacher := s.joinAs(wire.Teacher, "a")
	if b.next(wire.Joined).Member != teacher.id {
		t.Error("a student met someone else")
	}
	peer.send(b, []byte("from a peer"))
	peer.send(peer, nil)
	peer.next(wire.Data)
	a.send(b, []byte("from a student"))
	a.send(teacher, nil)
	teacher.next(wire.Data)
	teacher.send(b, nil)
	if b.next(wire.Data).Member != teacher.id {
		t.Error("a student heard someone else")
	}
}

func TestGuessingCodesLocksOutNoClass(t *testing.T) {
	const header, school, elsewhere = "X-Forwarded-For", "192.0.2.1", "192.0.2.2"
	s := serve(t, relay.Config{MaxCodeRate: 1, TrustedProxies: []netip.Prefix{netip.MustParsePrefix("127.0.0.0/8")}})
	s.joinAs(wire.Teacher, "remote", header, elsewhere)
	s.joinAs(wire.Teacher, "unknown", header, elsewhere)
	for _, name := range []string{"remote", "1", "2", "3", "4"} {
		_ = s.joinAs(wire.Student, name, header, school).Close()
	}
	for _, name := range []string{"5", "unknown"} { // a right guess is refused as a wrong one is
		s.connectAs(wire.Student, name, header, school).wantClose(wire.CloseCodes)
	}
	s.joinAs(wire.Teacher, "local", header, school)
	for range 60 {
		s.joinAs(wire.Student, "local", header, school)
		s.joinAs(wire.Student, "remote", header, school)
	}
	s.joinAs(wire.Student, "5", header, elsewhere)
}
