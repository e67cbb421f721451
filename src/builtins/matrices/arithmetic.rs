//! Making matrices, taking them apart, and their arithmetic.

use crate::algebra::{Matrix, Polynomial};
use crate::eval::prelude::*;
use crate::eval::value::base_ring::{BaseRing, Level};
use crate::eval::value::lists::{flattened, position, spliced};
use crate::eval::value::matrix::{MatrixValue, MutableMatrix, Vector};
use crate::eval::value::matrix_operands::{
    Degrees, Operation, as_matrix, combine, combine_these, joined, like, mutable, negated, pair,
    tensored,
};
use crate::numbers::Integer;

pub(super) const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "matrix",
            summary: "The matrix with these rows, whose entries may be blocks. `M_(i,j)` is an entry, `M_{0,2}` some columns and `M^{1}` some rows. `M | N` joins side by side and `M || N` stacks; `+`, `*`, `^` and `**` are the sum, product, power and tensor product.",
            example: "R = QQ[x, y];\nM = matrix {{x, 1}, {0, y}}\nM^2 | M_{0}",
            forms: &[
                in_any_ring("rows: List", |_, a| Ok(from_rows(&a[0], &Value::Integers)?.into())),
                in_any_ring("R: Ring|Field|ZZ, rows: List", |_, a| {
                    Ok(from_rows(&a[1], &a[0])?.into())
                }),
                in_any_ring("M: Matrix|Vector", |_, a| {
                    Ok(MatrixValue { embedding: None, ..a[0].matrix()? }.into())
                }),
                in_any_ring("f: Polynomial", |_, a| Ok(as_matrix(&a[0])?.into())),
            ],
        },
        Builtin {
            name: "vector",
            summary: "The column with these entries. `M_j` is a column of a matrix.",
            example: "matrix {{1, 2}, {3, 4}} * vector {1, 1}",
            forms: &[in_any_ring("entries: List", |_, a| {
                let rows = spliced(&a[0].items()?).into_iter().map(|entry| Value::list([entry]));
                let column = from_rows(&Value::list(rows), &Value::Integers)?;
                if column.matrix.width() > 1 {
                    return Err(Fault::expected("the entries of one column", &a[0]));
                }
                Ok(Value::object(Vector(column)))
            })],
        },
        Builtin {
            name: "mutableMatrix",
            summary: "A copy of M, or a matrix of zeros, whose entries `W_(i,j) = f` changes. `matrix W` freezes it.",
            example: "W = mutableMatrix(QQ, 2, 2);\nW_(0,1) = 5;\nmatrix W",
            forms: &[
                in_any_ring("M: Matrix", |_, a| Ok(mutable(a[0].matrix()?))),
                in_any_ring("rows: List", |_, a| Ok(mutable(from_rows(&a[0], &Value::Integers)?))),
                in_any_ring("R: Ring|Field|ZZ, rows: Integer, columns: Integer", |_, a| {
                    let BaseRing { level, ring } = BaseRing::of(&a[0])?;
                    let zero = |_, _| Outcome::Ok(ring.zero());
                    let zeros = Matrix::from_fn(&ring, a[1].small()?, a[2].small()?, zero)?;
                    Ok(mutable(MatrixValue::unshifted(level, zeros)))
                }),
            ],
        },
        Builtin {
            name: "entries",
            summary: "The list of M's rows, or of a vector's entries.",
            example: "entries matrix {{1, 2}, {3, 4}}",
            forms: &[in_any_ring("M: Matrix|Vector", |_, a| match a[0].downcast::<Vector>() {
                Some(vector) => Ok(vector.entries(a.dialect)),
                None => Ok(a[0].matrix()?.rows(a.dialect)),
            })],
        },
        Builtin {
            name: "numrows",
            summary: "The number of rows.",
            example: "numrows matrix {{1, 2, 3}}",
            forms: &[in_any_ring("M: Matrix", |_, a| Ok(a[0].matrix()?.matrix.height().into()))],
        },
        Builtin {
            name: "numcols",
            summary: "The number of columns.",
            example: "numcols matrix {{1, 2, 3}}",
            forms: &[in_any_ring("M: Matrix", |_, a| Ok(a[0].matrix()?.matrix.width().into()))],
        },
        Builtin {
            name: "submatrix",
            summary: "The listed rows and columns of M; `null` stands for all.",
            example: "submatrix(matrix {{1, 2, 3}, {4, 5, 6}}, {1}, {0, 2})",
            forms: &[
                in_any_ring("M: Matrix, rows: List|Null, columns: List|Null", |_, a| {
                    submatrix(&a[0], &a[1], &a[2])
                }),
                in_any_ring("M: Matrix, columns: List", |_, a| {
                    submatrix(&a[0], &Value::Null, &a[1])
                }),
            ],
        },
        Builtin {
            name: "transpose",
            summary: "M with its rows as columns.",
            example: "transpose matrix {{1, 2, 3}}",
            forms: &[in_any_ring("M: Matrix", |_, a| {
                let m = a[0].matrix()?;
                let (shifts, source) = (negated(m.column_degrees()), negated(m.shifts.clone()));
                Ok(like(a, m.between(shifts, source, m.matrix.transposed()?)))
            })],
        },
        Builtin {
            name: "ring",
            summary: "The ring of M's entries.",
            example: "ring matrix {{1, 1/2}}",
            forms: &[in_any_ring("M: Matrix|Vector|Module", |_, a| {
                Ok(BaseRing::of(&a[0])?.value())
            })],
        },
    ],
    operators: &[
        in_any_ring("_(Matrix, List)", |_, a| match &a[1] {
            Value::Sequence(_) => {
                let m = a[0].matrix()?;
                place(&m.matrix, &a[1]).map(|(i, j)| m.entry(i, j, a.dialect))
            }
            columns => submatrix(&a[0], &Value::Null, columns),
        }),
        in_any_ring("^(Matrix, List)", |_, a| submatrix(&a[0], &a[1], &Value::Null)),
        in_any_ring("_(Matrix, Integer)", |_, a| {
            let column = submatrix(&a[0], &Value::Null, &Value::list([&a[1]]))?;
            Ok(Value::object(Vector(column.matrix()?.embedded()?)))
        }),
        in_any_ring("_(Vector, Integer)", |_, a| {
            let v = a[0].matrix()?;
            Ok(v.entry(position(&a[1], v.matrix.height(), "entry")?, 0, a.dialect))
        }),
        in_any_ring("_=(Matrix, Sequence, Polynomial)", assign),
        in_any_ring("+(Matrix|Vector, Matrix|Vector|Polynomial)", |_, a| sum(a, Matrix::plus)),
        in_any_ring("+(Polynomial, Matrix)", |_, a| sum(a, Matrix::plus)),
        in_any_ring("-(Matrix|Vector, Matrix|Vector|Polynomial)", |_, a| sum(a, Matrix::minus)),
        in_any_ring("-(Polynomial, Matrix)", |_, a| sum(a, Matrix::minus)),
        in_any_ring("-(Matrix|Vector)", |_, a| scale(a, &a[0], &(-1).into())),
        in_any_ring("*(Matrix, Matrix|Vector)", |_, a| {
            combine(a, Matrix::times, |[rows, _], [_, columns]| [rows, columns])
                .map(|product| with_target_of(&a[0], product))
        }),
        in_any_ring("*(Polynomial, Matrix|Vector)", |_, a| scale(a, &a[1], &a[0])),
        in_any_ring("*(Matrix|Vector, Polynomial)", |_, a| scale(a, &a[0], &a[1])),
        in_any_ring("/(Matrix|Vector, Scalar)", |cx, a| {
            scale(a, &a[0], &cx.operate("/", &[1.into(), a[1].clone()])?)
        }),
        in_any_ring("^(Matrix, Integer)", |cx, a| {
            let (m, n) = (a[0].matrix()?, a[1].integer()?);
            let (m, n) = if n < Integer::ZERO {
                (cx.call_as("inverse", &a.with(&a.values[..1]))?.matrix()?, -n)
            } else {
                (m, n)
            };
            Ok(like(a, m.alike(m.matrix.pow(Value::from(n).small()?)?)))
        }),
        in_any_ring("|(Matrix, Matrix|Polynomial)", |_, a| beside(a)),
        in_any_ring("|(Polynomial, Matrix)", |_, a| beside(a)),
        in_any_ring("||(Matrix, Matrix|Polynomial)", |_, a| above(a)),
        in_any_ring("||(Polynomial, Matrix)", |_, a| above(a)),
        in_any_ring("++(Matrix|Polynomial, Matrix|Polynomial)", |_, a| {
            combine(a, direct_sum, |[a, b], [c, d]| [joined(a, c), joined(b, d)])
        }),
        in_any_ring("**(Polynomial, Matrix)", |_, a| scale(a, &a[1], &a[0])),
        in_any_ring("**(Matrix, Matrix)", |_, a| {
            let degrees: Degrees = |[a, b], [c, d]| [tensored(a, c), tensored(b, d)];
            combine(a, |m, n| m.kronecker(n, Polynomial::times), degrees)
        }),
        in_any_ring("**(Matrix, Ring|Field|ZZ)", |_, a| {
            Ok(a[0].matrix()?.over(&BaseRing::common(a.values)?)?.into())
        }),
        in_any_ring("**(Ring|Field|ZZ, Matrix)", |_, a| {
            Ok(a[1].matrix()?.over(&BaseRing::common(a.values)?)?.into())
        }),
        in_any_ring("==(Matrix|Vector, Matrix|Vector|Polynomial)", |_, a| equal(&a[0], &a[1])),
        in_any_ring("==(Polynomial, Matrix|Vector)", |_, a| equal(&a[1], &a[0])),
    ],
    kinds: &[
        kind("Matrix", "a matrix", Value::is_matrix),
        kind("Vector", "a vector", |v| v.downcast::<Vector>().is_some()),
    ],
};

/// The matrix with these rows, over the least ring that holds them and `least`.
pub(super) fn from_rows(rows: &Value, least: &Value) -> Outcome<MatrixValue> {
    let given = rows.items()?;
    if !given.is_empty() && given.iter().all(|v| v.downcast::<Vector>().is_some()) {
        return from_rows(&Value::list([rows]), least);
    }
    let spliced = |row: &Value| -> Outcome<Vec<Value>> {
        let row =
            row.items().map_err(|_| Fault::expected("a row, as in `matrix {{1, 2}}`", row))?;
        Ok(spliced(&row))
    };
    let rows = given.iter().map(spliced).collect::<Outcome<Vec<_>>>()?;
    let base = BaseRing::common(rows.iter().flatten().chain([least]))?;
    let width = rows.first().map_or(0, Vec::len);
    if rows.iter().flatten().any(|entry| entry.matrix().is_ok()) {
        return from_blocks(&base, &rows);
    }
    if let Some(row) = rows.iter().find(|row| row.len() != width) {
        return Err(Fault::new(format!(
            "expected rows of the same length, found lengths {width} and {}",
            row.len()
        ))
        .agreed());
    }
    let matrix = Matrix::from_fn(&base.ring, rows.len(), width, |i, j| base.embed(&rows[i][j]))?;
    Ok(MatrixValue::unshifted(base.level, matrix))
}

/// A number among blocks is that multiple of the identity, of the size that its neighbours have.
fn from_blocks(base: &BaseRing, rows: &[Vec<Value>]) -> Outcome<MatrixValue> {
    let (mut whole, mut shifts) = (None::<Matrix>, Some(Vec::new()));
    for row in rows {
        let height = row.iter().find_map(|v| Some(v.matrix().ok()?.matrix.height()));
        let mut strip = Matrix::from_columns(&base.ring, height.unwrap_or(1), &[])?;
        for (j, entry) in row.iter().enumerate() {
            let block = match entry.matrix() {
                Ok(block) => block.over(base)?.matrix,
                Err(_) => {
                    let width =
                        rows.iter().find_map(|r| Some(r.get(j)?.matrix().ok()?.matrix.width()));
                    multiple(&base.embed(entry)?, strip.height(), width.unwrap_or(strip.height()))?
                }
            };
            strip = strip.beside(&block)?;
        }
        let zeros = MatrixValue::unshifted(base.level, strip.clone());
        let first = row.first().and_then(|v| v.matrix().ok()).map(|m| m.over(base)).transpose()?;
        shifts = joined(shifts, first.unwrap_or(zeros).shifts);
        whole = Some(whole.map_or(Ok(strip.clone()), |above| above.above(&strip))?);
    }
    let matrix = whole.map_or_else(|| Matrix::from_columns(&base.ring, 0, &[]), Ok)?;
    Ok(MatrixValue { shifts, ..MatrixValue::new(base.level, matrix) })
}

/// `f` times the identity; 0 fits any shape.
pub(super) fn multiple(f: &Polynomial, height: usize, width: usize) -> crate::Result<Matrix> {
    let entry = |i, j| Ok::<_, crate::Error>(if i == j { f.clone() } else { f.ring().zero() });
    let matrix = Matrix::from_fn(f.ring(), height, width, entry)?;
    if f.is_zero() { Ok(matrix) } else { matrix.ensure_square().map(|()| matrix) }
}

/// Two operands, where a number has become a multiple of the identity of the other's `shape`.
fn shaped(a: &[Value], shape: impl Fn(&Matrix) -> (usize, usize)) -> Outcome<[MatrixValue; 2]> {
    let mut both: [MatrixValue; 2] = pair(&a[0], &a[1])?.into();
    if let Some(at) = a.iter().position(|operand| operand.matrix().is_err()) {
        let (height, width) = shape(&both[1 - at].matrix);
        let block = multiple(both[at].matrix.at(0, 0), height, width)?;
        let other = &both[1 - at];
        both[at] = match (height, width) == (other.matrix.height(), other.matrix.width()) {
            true => other.alike(block),
            false => MatrixValue::unshifted(other.level, block),
        };
    }
    Ok(both)
}

fn sum(a: &[Value], operation: Operation) -> Outcome {
    combine_these(a, shaped(a, |m| (m.height(), m.width()))?, operation, |left, _| left)
        .map(|sum| with_target_of(&a[0], sum))
}

fn beside(a: &[Value]) -> Outcome {
    let both = shaped(a, |m| (m.height(), m.height()))?;
    combine_these(a, both, Matrix::beside, |[rows, left], [_, right]| [rows, joined(left, right)])
        .map(|joined| with_target_of(&a[0], joined))
}

fn above(a: &[Value]) -> Outcome {
    let both = shaped(a, |m| (m.width(), m.width()))?;
    combine_these(a, both, Matrix::above, |[upper, columns], [lower, _]| {
        [joined(upper, lower), columns]
    })
}

fn scale(a: &[Value], matrix: &Value, factor: &Value) -> Outcome {
    let (m, factor) = pair(matrix, factor)?;
    let multiple = m.alike(m.matrix.kronecker(&factor.matrix, Polynomial::times)?);
    Ok(with_target_of(matrix, like(a, multiple)))
}

/// A result with the rows of `operand`, whose columns are cofactors of an ideal's generators if those of `operand` are.
fn with_target_of(operand: &Value, result: Value) -> Value {
    let embedding = operand.downcast::<MatrixValue>().and_then(|m| m.embedding.clone());
    match (embedding, result.downcast::<MatrixValue>()) {
        (Some(row), Some(m)) if row.ring() == m.matrix.ring() => {
            MatrixValue { embedding: Some(row), ..m.clone() }.into()
        }
        _ => result,
    }
}

fn direct_sum(m: &Matrix, n: &Matrix) -> crate::Result<Matrix> {
    let zeros = |height, width| multiple(&m.ring().zero(), height, width);
    let upper = m.beside(&zeros(m.height(), n.width())?)?;
    upper.above(&zeros(n.height(), m.width())?.beside(n)?)
}

fn equal(matrix: &Value, other: &Value) -> Outcome {
    let (MatrixValue { matrix: m, .. }, MatrixValue { matrix: n, .. }) = pair(matrix, other)?;
    Ok(match other.matrix() {
        Ok(_) => m == n,
        Err(_) if n.is_zero() => m.is_zero(),
        Err(_) => m == Matrix::scalar(n.at(0, 0), m.height())?,
    }
    .into())
}

fn submatrix(matrix: &Value, rows: &Value, columns: &Value) -> Outcome {
    let indices = |listed: &Value, count: usize, noun: &str| -> Outcome<Vec<usize>> {
        if listed.is_null() {
            return Ok((0..count).collect());
        }
        flattened(&listed.items()?).into_iter().map(|index| position(index, count, noun)).collect()
    };
    let m = matrix.matrix()?;
    let embedding = m.embedding.clone().filter(|_| rows.is_null());
    let rows = indices(rows, m.matrix.height(), "row")?;
    let columns = indices(columns, m.matrix.width(), "column")?;
    let some =
        |all: &Vec<_>, chosen: &[usize]| chosen.iter().map(|&i| Vec::clone(&all[i])).collect();
    let shifts = m.shifts.as_ref().map(|all| some(all, &rows));
    // Without some of its rows, a column's entries no longer tell its degree.
    let source = if rows.len() < m.matrix.height() { m.column_degrees() } else { m.source.clone() };
    let source = source.filter(|all| all.len() == m.matrix.width()).map(|all| some(&all, &columns));
    let part = m.between(shifts, source, m.matrix.submatrix(&rows, &columns)?);
    Ok(like(std::slice::from_ref(matrix), MatrixValue { embedding, ..part }))
}

fn place(matrix: &Matrix, index: &Value) -> Outcome<(usize, usize)> {
    let [i, j] = &index.items()?[..] else {
        return Err(Fault::expected("a row and a column, as in `M_(0,1)`", index));
    };
    Ok((position(i, matrix.height(), "row")?, position(j, matrix.width(), "column")?))
}

fn assign(_: &mut Interpreter, a: &Args) -> Outcome {
    let Some(MutableMatrix(cell)) = a[0].downcast() else {
        return Err(Fault::new("the entries of a matrix cannot be changed")
            .help("`W = mutableMatrix M` is a copy whose entries can")
            .agreed());
    };
    // An error may print the matrix, so it is borrowed for writing only at the end.
    let m = cell.borrow();
    let (i, j) = place(&m.matrix, &a[1])?;
    if m.level == Level::Integers && a[2].integer().is_err() {
        return Err(Fault::expected("an integer for a matrix over `ZZ`", &a[2]));
    }
    let entry = m.base().embed(&a[2])?;
    drop(m);
    let mut m = cell.borrow_mut();
    m.matrix.set(i, j, entry);
    // The columns' degrees follow from the entries again.
    m.source = None;
    Ok(Value::Null)
}
