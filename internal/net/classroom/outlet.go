package classroom

import (
	"encoding/binary"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// frameOverhead is about what the relay's header, the websocket and TLS add to a payload.
const frameOverhead = 40

// An outlet is one connection to the relay, which all of an end's channels share.
//
// A teacher measures it with frames addressed to itself. The relay returns each once it
// has read all that came before, so the measure covers every buffer on the way there,
// and no student's link has a part in it.
type outlet struct {
	*uplink.Link
	gauge
	self wire.Member // 0 if the outlet is not measured
}

// send returns the number of the probe that will show that the relay has the payload.
func (o *outlet) send(to wire.Member, payload []byte) (probe uint64) {
	o.Send(to, payload)
	probe = o.probes + 1
	if o.self != 0 && o.count(len(payload)+frameOverhead) {
		o.sendProbe()
	}
	return probe
}

func (o *outlet) sendProbe() {
	o.probe()
	o.Send(o.self, binary.LittleEndian.AppendUint64(nil, o.probes))
}

func (o *outlet) onEcho(payload []byte) {
	if len(payload) == 8 {
		o.answer(binary.LittleEndian.Uint64(payload))
	}
}
