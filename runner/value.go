package runner

import (
	"fmt"
	"time"

	"github.com/neo4j/neo4j-go-driver/v5/neo4j"
)

// plain turns a value of the driver's into one that JSON can carry. It reuses the
// driver's lists and maps.
func plain(v any) (any, error) {
	switch v := v.(type) {
	case nil, bool, int64, float64, string:
		return v, nil
	case []any:
		return plainList(v)
	case map[string]any:
		return plainMap(v)
	case neo4j.Entity:
		return plainMap(v.GetProperties())
	case neo4j.Path:
		return plainList(steps(v))
	case []byte:
		list := make([]any, len(v))
		for i, b := range v {
			list[i] = int64(int8(b)) // Cypher's bytes are signed
		}
		return list, nil
	case neo4j.Point2D:
		return point(v.SpatialRefId, v.X, v.Y), nil
	case neo4j.Point3D:
		return point(v.SpatialRefId, v.X, v.Y, v.Z), nil
	case neo4j.Date:
		return date(v.Time()), nil
	case neo4j.LocalTime:
		return clock(v.Time()), nil
	case neo4j.Time:
		return clock(v.Time()) + offset(v.Time()), nil
	case neo4j.LocalDateTime:
		return date(v.Time()) + "T" + clock(v.Time()), nil
	case time.Time:
		return date(v) + "T" + clock(v) + offset(v) + zoneName(v), nil
	case neo4j.Duration:
		return duration(v), nil
	case *neo4j.InvalidValue:
		return nil, fmt.Errorf("the driver cannot read a value (%s): %w", v.Message, v.Err)
	}
	return nil, fmt.Errorf("the driver gave a value of the unknown type %T", v)
}

func plainList(list []any) (_ any, err error) {
	for i, item := range list {
		if list[i], err = plain(item); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func plainMap(m map[string]any) (_ any, err error) {
	// A server sends this in place of a value that the driver's protocol lacks.
	if original, ok := m["originalType"].(string); ok && len(m) == 2 && m["reason"] == "UNKNOWN_TYPE" {
		return nil, fmt.Errorf("the driver cannot read a %s; convert it in the query, as with toFloatList()", original)
	}
	for key, item := range m {
		if m[key], err = plain(item); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// steps lists a path from end to end. The driver lists each node once, so a path that
// comes back to a node has to be followed by its relationships.
func steps(path neo4j.Path) []any {
	nodes := make(map[string]neo4j.Node, len(path.Nodes))
	for _, n := range path.Nodes {
		nodes[n.ElementId] = n
	}
	at := path.Nodes[0]
	list := []any{at}
	for _, r := range path.Relationships {
		if r.StartElementId == at.ElementId {
			at = nodes[r.EndElementId]
		} else {
			at = nodes[r.StartElementId]
		}
		list = append(list, r, at)
	}
	return list
}

var (
	cartesian  = []string{"x", "y", "z"}
	geographic = []string{"longitude", "latitude", "height"}

	referenceSystems = map[uint32]struct {
		name string
		axes []string
	}{
		7203: {"cartesian", cartesian},
		9157: {"cartesian-3d", cartesian},
		4326: {"wgs-84", geographic},
		4979: {"wgs-84-3d", geographic},
	}
)

func point(srid uint32, coordinates ...float64) map[string]any {
	p, axes := map[string]any{"srid": int64(srid)}, cartesian
	if system, ok := referenceSystems[srid]; ok {
		p["crs"], axes = system.name, system.axes
	}
	for i, c := range coordinates {
		p[axes[i]] = c
	}
	return p
}
