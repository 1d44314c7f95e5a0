package dial

import (
	"fmt"
	"net/http"
	"net/url"
	"os"
	"strings"

	"github.com/gorilla/websocket"
	"golang.org/x/net/http/httpproxy"
)

// FromEnvironment returns a dialer for [Relay] that uses the proxy in HTTPS_PROXY or
// HTTP_PROXY, as the relay's address has TLS or not, or else the one in ALL_PROXY.
// It goes straight to this computer, and to the hosts in NO_PROXY.
func FromEnvironment() websocket.Dialer {
	dialer := *websocket.DefaultDialer
	dialer.Proxy = environmentProxy
	return dialer
}

// environmentProxy differs from [http.ProxyFromEnvironment] in two ways: it knows
// ALL_PROXY, and it refuses a setting that it cannot read, where that goes direct.
func environmentProxy(request *http.Request) (*url.URL, error) {
	name, value := firstSet(request.URL.Scheme+"_proxy", "all_proxy")
	if value == "" {
		return nil, nil
	}
	// The library is asked only whether the host is exempt, so any proxy's name will do.
	rules := httpproxy.FromEnvironment()
	_, rules.NoProxy = firstSet("no_proxy")
	rules.HTTPProxy, rules.HTTPSProxy = "proxy", "proxy"
	if proxy, err := rules.ProxyFunc()(request.URL); proxy == nil {
		return nil, err
	}
	if !strings.Contains(value, "://") {
		value = "http://" + value
	}
	// An unescaped / ? or # in a password makes the text before it pass for the host.
	proxy, err := url.Parse(value)
	if err != nil || proxy.Hostname() == "" || strings.Contains(proxy.Path+proxy.RawQuery+proxy.Fragment, "@") {
		return nil, fmt.Errorf("%s is not a proxy's address, such as http://user:password@host:3128; "+
			"write any special character of a password with %%, as in %%2F", name)
	}
	return proxy, nil
}

// firstSet returns the first of some variables that has a value, in upper or lower case.
func firstSet(names ...string) (name, value string) {
	for _, lower := range names {
		for _, name := range []string{strings.ToUpper(lower), lower} {
			if value := os.Getenv(name); value != "" {
				return name, value
			}
		}
	}
	return "", ""
}
