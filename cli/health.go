package cli

import "net/http"

// withHealth answers /healthz with status 503 while check fails, so that a load
// balancer prefers other nodes. It leaves /healthz?live to the app, which says ok
// for as long as the process runs: a restart would mend nothing that check reports.
func withHealth(app http.Handler, check func() error) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if err := check(); err != nil && !r.URL.Query().Has("live") {
			w.Header().Set("Cache-Control", "no-store")
			http.Error(w, err.Error(), http.StatusServiceUnavailable)
			return
		}
		app.ServeHTTP(w, r)
	})
}
