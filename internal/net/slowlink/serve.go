package slowlink

import (
	"net"
	"net/http"
)

// Serve answers HTTP on one connection, in the background.
func Serve(conn net.Conn, handler http.Handler) {
	_ = http.Serve(&oneConn{conn}, handler) // it ends with the listener's second Accept
}

// oneConn is a listener for a single connection.
type oneConn struct{ conn net.Conn }

func (l *oneConn) Accept() (net.Conn, error) {
	conn := l.conn
	if conn == nil {
		return nil, net.ErrClosed
	}
	l.conn = nil
	return conn, nil
}

func (*oneConn) Close() error   { return nil }
func (*oneConn) Addr() net.Addr { return &net.TCPAddr{} }
