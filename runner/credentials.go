package runner

import (
	"cmp"
	"errors"
	"net/url"
	"strings"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// takeCredentials moves a user and password out of the URI, so that it is safe to
// print. A URI that cannot be taken apart is never printed, as it may hold them.
func takeCredentials(uri string, o Options) (string, Options, error) {
	parsed, err := url.Parse(uri)
	if err != nil || parsed.Opaque != "" || parsed.Scheme == "" {
		return "", o, errMalformedURI
	}
	if user := parsed.User; user != nil {
		password, _ := user.Password()
		o.Username, o.Password = cmp.Or(o.Username, user.Username()), cmp.Or(o.Password, password)
		parsed.User = nil
		uri = parsed.String()
	}
	if strings.Contains(uri, "@") {
		return "", o, errMalformedURI
	}
	return uri, o, nil
}

var errMalformedURI = errors.New("the URI is not of the form neo4j://host:port or bolt://host:port")

func (o Options) auth() neo4j.AuthToken {
	if o.Username == "" && o.Password == "" {
		return neo4j.NoAuth()
	}
	return neo4j.BasicAuth(cmp.Or(o.Username, "neo4j"), o.Password, "")
}
