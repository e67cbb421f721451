//! Where a circle meets a hyperbola: `cargo run --example circle_and_hyperbola`.

use gb::{Field, Ideal, MonomialOrder, Options, Ring};

fn main() -> gb::Result<()> {
    let ring = Ring::new(Field::RATIONALS, ["x", "y"], &MonomialOrder::LEX)?;
    let (x, y) = (&ring.parse("x")?, &ring.parse("y")?);
    let ideal = Ideal::new(&ring, vec![ring.parse("x^2 + y^2 - 4")?, x * y - 1])?;

    let basis = ideal.groebner_basis_with(Options::default().certify(true))?;
    println!("the basis of {ideal} is {basis}");
    for point in ideal.solve()? {
        println!("x = {}, y = {}", point[0], point[1]);
    }
    Ok(())
}
