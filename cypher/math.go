package cypher

// Abs returns abs(x).
func Abs[N Number](x Value[N]) Expr[N] { return call[N]("abs", x) }

// Sign returns sign(x).
func Sign[N Number](x Value[N]) Expr[int] { return call[int]("sign", x) }

// Ceil returns ceil(x).
func Ceil[N Number](x Value[N]) Expr[float64] { return call[float64]("ceil", x) }

// Floor returns floor(x).
func Floor[N Number](x Value[N]) Expr[float64] { return call[float64]("floor", x) }

// Round returns round(x).
func Round[N Number](x Value[N]) Expr[float64] { return call[float64]("round", x) }

// Sqrt returns sqrt(x).
func Sqrt[N Number](x Value[N]) Expr[float64] { return call[float64]("sqrt", x) }

// Exp returns exp(x).
func Exp[N Number](x Value[N]) Expr[float64] { return call[float64]("exp", x) }

// Log returns log(x).
func Log[N Number](x Value[N]) Expr[float64] { return call[float64]("log", x) }

// Log10 returns log10(x).
func Log10[N Number](x Value[N]) Expr[float64] { return call[float64]("log10", x) }

// Sin returns sin(x).
func Sin[N Number](x Value[N]) Expr[float64] { return call[float64]("sin", x) }

// Cos returns cos(x).
func Cos[N Number](x Value[N]) Expr[float64] { return call[float64]("cos", x) }

// Tan returns tan(x).
func Tan[N Number](x Value[N]) Expr[float64] { return call[float64]("tan", x) }

// Asin returns asin(x).
func Asin[N Number](x Value[N]) Expr[float64] { return call[float64]("asin", x) }

// Acos returns acos(x).
func Acos[N Number](x Value[N]) Expr[float64] { return call[float64]("acos", x) }

// Atan returns atan(x).
func Atan[N Number](x Value[N]) Expr[float64] { return call[float64]("atan", x) }

// Degrees returns degrees(x).
func Degrees[N Number](x Value[N]) Expr[float64] { return call[float64]("degrees", x) }

// Radians returns radians(x).
func Radians[N Number](x Value[N]) Expr[float64] { return call[float64]("radians", x) }

// Atan2 returns atan2(y, x).
func Atan2[N Number](y, x Value[N]) Expr[float64] { return call[float64]("atan2", y, x) }

// IsNaN returns isNaN(x).
func IsNaN[N Number](x Value[N]) Expr[bool] { return call[bool]("isNaN", x) }

// Pi returns pi().
func Pi() Expr[float64] { return call[float64]("pi") }

// Rand returns rand(), from 0 up to 1.
func Rand() Expr[float64] { return call[float64]("rand") }

// Point returns point(coordinates).
func Point(coordinates Value[MapValue]) Expr[PointValue] {
	return call[PointValue]("point", coordinates)
}

// Distance returns point.distance(from, to).
func Distance(from, to Value[PointValue]) Expr[float64] {
	return call[float64]("point.distance", from, to)
}

// WithinBBox returns point.withinBBox(p, lowerLeft, upperRight).
func WithinBBox(p, lowerLeft, upperRight Value[PointValue]) Expr[bool] {
	return call[bool]("point.withinBBox", p, lowerLeft, upperRight)
}
