package wire

import "fmt"

// A Close is a websocket close code with which the relay refuses or ends a
// connection. It is an error that explains itself to a user.
type Close int

// The close codes.
const (
	CloseVersion Close = 4000 + iota
	CloseOrigin
	CloseMalformed
	CloseConnections
	CloseAddress
	CloseRate
	CloseRooms
	CloseRoomFull
	CloseSlow
	CloseShutdown
	CloseClassFull
	CloseCodes
)

var closeTexts = map[Close]string{
	CloseVersion:     "the relay speaks another version of the protocol; reload the page, or update Orthocipher",
	CloseOrigin:      "the relay does not accept pages from this address; its host can allow it with --allow-origin",
	CloseMalformed:   "the relay could not read what it was sent",
	CloseConnections: "the relay has as many connections as it allows (--max-connections)",
	CloseAddress:     "the relay has as many connections from this network as it allows (--max-per-address)",
	CloseRate:        "this network is connecting faster than the relay allows (--max-join-rate)",
	CloseRooms:       "the relay has as many rooms as it allows (--max-rooms)",
	CloseRoomFull:    "the room was full, and a newer connection took this one's place (--max-members)",
	CloseSlow:        "this connection fell too far behind what it was sent",
	CloseShutdown:    "the relay is shutting down",
	CloseClassFull:   "the class has as many students as the relay allows (--max-students)",
	CloseCodes:       "this network is trying class codes faster than the relay allows (--max-code-rate)",
}

func (c Close) Error() string {
	if text, ok := closeTexts[c]; ok {
		return text
	}
	return fmt.Sprintf("the relay ended the connection with code %d", int(c))
}

// Final reports whether trying again cannot help.
func (c Close) Final() bool { return c == CloseVersion || c == CloseOrigin }

// CloseFor returns the error for a websocket close code, or nil if the code is
// not one of the relay's own.
func CloseFor(code int) error {
	if code < int(CloseVersion) {
		return nil
	}
	return Close(code)
}
