package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"mime"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/cypherkit/cypherkit/frontends"
	"github.com/cypherkit/cypherkit/source"
)

// The media types of a response. With the first, its status says whether the request was valid.
const (
	graphQLResponse = "application/graphql-response+json"
	plainJSON       = "application/json"
)

// A badRequest is one that does not get as far as GraphQL.
type badRequest struct {
	status  int
	message string
}

func badf(status int, format string, args ...any) *badRequest {
	return &badRequest{status, fmt.Sprintf(format, args...)}
}

// ServeHTTP answers a GET or a POST as the GraphQL over HTTP specification says, on any path.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if s.allowOrigin(w, r) {
		return
	}
	media := negotiate(r.Header.Values("Accept"))
	response, bad := s.answer(w, r, media)
	status := http.StatusOK
	switch {
	case bad != nil:
		response, status = &Response{Errors: []*Error{{Message: bad.message}}}, bad.status
	case response.Data == nil && media == graphQLResponse:
		status = http.StatusBadRequest
	}
	if r.Context().Err() != nil { // the client has hung up
		return
	}
	s.logCauses(response)
	body, err := response.MarshalJSON()
	if err != nil {
		s.options.Log.Print(err)
		body, status = []byte(`{"errors":[{"message":"the server could not answer"}]}`), http.StatusInternalServerError
	}
	if media == "" {
		media = plainJSON
	}
	header := w.Header()
	header.Set("Content-Type", media+"; charset=utf-8")
	header.Set("Content-Length", strconv.Itoa(len(body)))
	header.Set("Cache-Control", "no-store")
	header.Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(status)
	_, _ = w.Write(body) // if that fails, there is nobody to tell
}

func (s *Server) logCauses(response *Response) {
	const most = 10 // a list may fail in the same way for each of its rows
	logged := 0
	for _, e := range response.Errors {
		if e.Cause != nil && logged < most {
			logged++
			s.options.Log.Printf("%v: %s: %v", e.Path, e.Message, e.Cause)
		}
	}
}

func (s *Server) answer(w http.ResponseWriter, r *http.Request, media string) (*Response, *badRequest) {
	if r.Method != http.MethodGet && r.Method != http.MethodPost {
		w.Header().Set("Allow", "GET, POST")
		return nil, badf(http.StatusMethodNotAllowed, "send a request by GET or POST")
	}
	if media == "" {
		return nil, badf(http.StatusNotAcceptable, "a response is %s or %s", graphQLResponse, plainJSON)
	}
	request, bad := s.read(w, r)
	if bad != nil {
		return nil, bad
	}
	var caller Caller
	if s.options.Caller != nil {
		var err error
		if caller, err = s.options.Caller(r); err != nil {
			if shown, ok := errors.AsType[*Error](err); ok && shown != nil {
				return nil, badf(http.StatusUnauthorized, "%s", shown.Message)
			}
			s.options.Log.Printf("the caller is refused: %v", err)
			return nil, badf(http.StatusUnauthorized, "the caller is not known")
		}
	}
	p, err := s.prepare(request)
	switch {
	case err != nil:
		return refused(err), nil
	case p.IsMutation() && r.Method != http.MethodPost:
		w.Header().Set("Allow", "POST")
		return nil, badf(http.StatusMethodNotAllowed, "send a mutation by POST")
	}
	return s.execute(r.Context(), p, request.Variables, caller), nil
}

// parameters are those of a request, each as JSON or nil.
type parameters map[string]json.RawMessage

func (s *Server) read(w http.ResponseWriter, r *http.Request) (request frontends.Request, bad *badRequest) {
	var given parameters
	if r.Method == http.MethodGet {
		given, bad = s.readURL(r.URL.RawQuery)
	} else {
		given, bad = s.readBody(w, r)
	}
	if bad != nil {
		return request, bad
	}
	maps.DeleteFunc(given, func(_ string, value json.RawMessage) bool { return string(bytes.TrimSpace(value)) == "null" })
	var extensions map[string]json.RawMessage
	switch {
	case given["query"] == nil || json.Unmarshal(given["query"], &request.Text) != nil:
		return request, badf(http.StatusBadRequest, "query must be given, as a string")
	case given["operationName"] != nil && json.Unmarshal(given["operationName"], &request.Operation) != nil:
		return request, badf(http.StatusBadRequest, "operationName must be a string")
	case given["extensions"] != nil && json.Unmarshal(given["extensions"], &extensions) != nil:
		return request, badf(http.StatusBadRequest, "extensions must be an object")
	case given["variables"] != nil:
		var err error
		if request.Variables, err = frontends.DecodeVariables("variables", given["variables"], s.dialect.Settings().Limits); err != nil {
			return request, badf(http.StatusBadRequest, "variables: %s", source.All(err)[0].Message)
		}
	}
	request.Target = s.options.Target
	return request, nil
}

func (s *Server) readURL(query string) (parameters, *badRequest) {
	if len(query) > s.options.MaxBodyBytes {
		return nil, badf(http.StatusRequestURITooLong, "the request takes more than %d bytes", s.options.MaxBodyBytes)
	}
	values, err := url.ParseQuery(query)
	if err != nil {
		return nil, badf(http.StatusBadRequest, "the URL cannot be read: %v", err)
	}
	given := parameters{}
	for _, name := range []string{"query", "operationName", "variables", "extensions"} {
		switch value := values.Get(name); {
		case len(values[name]) > 1:
			return nil, badf(http.StatusBadRequest, "%s is given twice", name)
		case !utf8.ValidString(value):
			return nil, badf(http.StatusBadRequest, "%s is not UTF-8", name)
		case value == "":
		case name == "variables", name == "extensions":
			given[name] = json.RawMessage(value)
		default:
			given[name], _ = json.Marshal(value) // a string always can be
		}
	}
	return given, nil
}

// readBody takes only JSON. A page of another origin cannot send that without asking first, as it
// can a form or plain text.
func (s *Server) readBody(w http.ResponseWriter, r *http.Request) (given parameters, _ *badRequest) {
	media, settings, err := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if charset := strings.ToLower(settings["charset"]); err != nil || media != plainJSON || charset != "" && charset != "utf-8" && charset != "utf8" {
		return nil, badf(http.StatusUnsupportedMediaType, "the body of a POST must have the Content-Type %s, in UTF-8", plainJSON)
	}
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, int64(s.options.MaxBodyBytes)))
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return nil, badf(http.StatusRequestEntityTooLarge, "the body takes more than %d bytes", s.options.MaxBodyBytes)
	}
	if err != nil || !utf8.Valid(body) || json.Unmarshal(body, &given) != nil {
		return nil, badf(http.StatusBadRequest, "the body must be one JSON object, in UTF-8")
	}
	return given, nil
}

// negotiate returns the media type that a client likes best, or "" if it takes neither.
func negotiate(accept []string) (best string) {
	if strings.TrimSpace(strings.Join(accept, "")) == "" {
		return plainJSON
	}
	most := 0.0
	for entry := range strings.SplitSeq(strings.Join(accept, ","), ",") {
		media, settings, err := mime.ParseMediaType(entry)
		quality := 1.0
		if q, given := settings["q"]; given {
			quality, _ = strconv.ParseFloat(q, 64)
		}
		if media == "*/*" || media == "application/*" {
			media = plainJSON
		}
		if err == nil && quality > most && (media == plainJSON || media == graphQLResponse) {
			best, most = media, quality
		}
	}
	return best
}

func checkOrigins(origins []string) error {
	for _, origin := range origins {
		if u, err := url.Parse(origin); origin != "*" && (err != nil || u.Host == "" || origin != strings.ToLower(u.Scheme+"://"+u.Host)) {
			return fmt.Errorf("%q is not an origin; write it as https://example.org or http://localhost:3000, in lower case and with no path, or as *", origin)
		}
	}
	return nil
}

// allowOrigin sets the headers of CORS, and reports whether it has answered a preflight request.
func (s *Server) allowOrigin(w http.ResponseWriter, r *http.Request) bool {
	if len(s.options.Origins) == 0 {
		return false
	}
	header := w.Header()
	header.Add("Vary", "Origin")
	switch origin := r.Header.Get("Origin"); {
	case slices.Contains(s.options.Origins, origin):
		header.Set("Access-Control-Allow-Origin", origin)
		header.Set("Access-Control-Allow-Credentials", "true")
	case slices.Contains(s.options.Origins, "*"):
		header.Set("Access-Control-Allow-Origin", "*")
	default:
		return false
	}
	if r.Method != http.MethodOptions {
		return false
	}
	header.Set("Access-Control-Allow-Methods", "GET, POST")
	header.Set("Access-Control-Allow-Headers", r.Header.Get("Access-Control-Request-Headers"))
	header.Set("Access-Control-Max-Age", "600")
	w.WriteHeader(http.StatusNoContent)
	return true
}
