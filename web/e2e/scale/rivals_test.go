package scale

import (
	"fmt"
	"log"
	"net"
	"net/http"
	"strconv"
	"sync"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// bareForwarder is the least that forwards with gorilla: no rooms, limits, deadlines
// or queues. Each reader writes straight to the receiver, who has no other sender.
func bareForwarder() {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("http://%s/\n", listener.Addr())
	var mu sync.RWMutex
	var conns []*websocket.Conn
	log.Fatal(http.Serve(listener, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		conn, err := (&websocket.Upgrader{Subprotocols: []string{wire.Protocol}}).Upgrade(w, r, nil)
		if err != nil {
			return
		}
		_, _, _ = conn.ReadMessage()
		mu.Lock()
		id := wire.Member(len(conns))
		conns = append(conns, conn)
		mu.Unlock()
		_ = conn.WriteMessage(websocket.BinaryMessage, wire.Frame{Kind: wire.Welcome, Member: id}.Marshal())
		for {
			_, message, err := conn.ReadMessage()
			if err != nil {
				return
			}
			f, _ := wire.Parse(message)
			mu.RLock()
			to := conns[f.Member]
			mu.RUnlock()
			wire.Readdress(message, id)
			_ = to.WriteMessage(websocket.BinaryMessage, message)
		}
	})))
}

// flood sends as fast as it can to itself and to a client that never reads, and
// replaces that one whenever the relay drops it.
func flood(site, size string) {
	const room = -1
	n, _ := strconv.Atoi(size)
	must := func(c *client, err error) *client {
		if err != nil {
			log.Fatal(err)
		}
		return c
	}
	flooder := must(connect(site, room))
	dropped := make(chan struct{}, 1)
	go func() {
		for {
			if _, err := flooder.next(wire.Left); err != nil {
				log.Fatal(err)
			}
			dropped <- struct{}{}
		}
	}()
	fmt.Println(site)
	for payload := make([]byte, n); ; <-dropped {
		deaf := must(connect(site, room))
		for len(dropped) == 0 {
			must(nil, flooder.send(deaf.id, payload))
			must(nil, flooder.send(flooder.id, payload))
		}
		_ = deaf.Close()
	}
}
