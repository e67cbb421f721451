use super::*;
use crate::numbers::WordField;
use crate::numbers::kernel::RowLanes;

/// Fractions in three variables whose denominators share factors, and which fail at one point in `rarity`.
struct Planted {
    field: RowLanes,
    rarity: i32,
}

impl Planted {
    fn value(&self, point: &[i32]) -> Option<Vec<i32>> {
        let k = &self.field;
        let [a, b, c] = point[..] else { panic!() };
        let product = |factors: &[i32]| factors.iter().fold(1, |p, f| k.multiply(&p, f));
        let (p, q) = (k.add(&a, &k.multiply(&b, &c)), k.subtract(&k.power(&c, 3), &7));
        let r = k.add(&k.power(&k.add(&a, &b), 4), &c);
        let fractions = [
            (r, product(&[p, p, q])),
            (0, 1),
            (5, 1),
            (k.power(&b, 9), product(&[q, a])),
            (k.add(&r, &1), product(&[p, r])),
        ];
        let value = |(above, below): (i32, i32)| {
            (below != 0).then(|| k.multiply(&above, &k.inverse(&below)))
        };
        fractions.into_iter().map(value).collect()
    }
}

impl Functions<RowLanes> for Planted {
    fn variables(&self) -> usize {
        3
    }

    fn at(&mut self, points: &[Vec<i32>]) -> Result<Vec<Option<Vec<i32>>>> {
        let fails = |point: &[i32]| point.iter().fold(0, |sum, x| sum ^ x) % self.rarity == 0;
        Ok(points.iter().map(|point| self.value(point).filter(|_| !fails(point))).collect())
    }

    fn spend(&mut self, _: usize) -> Result<()> {
        Ok(())
    }
}

#[test]
fn planted_fractions_come_back_in_lowest_terms_though_points_fail() {
    for rarity in [i32::MAX, 37] {
        let field = RowLanes::modulo(WordField::new(2147483647)).unwrap();
        let mut planted = Planted { field: field.clone(), rarity };
        let (layout, lists) = Layout::discover(&field, &mut planted).unwrap().unwrap();
        let mut lengths: Vec<usize> = lists.iter().map(Vec::len).collect();
        lengths[..4].sort_unstable();
        assert_eq!(lengths, [1, 2, 2, 6, 1, 7, 6, 1]);
        let point = [123, -456789, 1011];
        let mut values = planted.value(&point).unwrap();
        assert!(layout.agrees(&field, &lists, &point, &values));
        values[1] = 1;
        assert!(!layout.agrees(&field, &lists, &point, &values));
        assert_eq!(layout.coefficients(&field, &mut planted).unwrap(), Some(lists));
    }
}
