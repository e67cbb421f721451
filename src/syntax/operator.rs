//! The operators, with Macaulay2's binding strengths.

/// How an operator joins two operands.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Binding {
    Left(u16),
    Right(u16),
}

macro_rules! operators {
    ($($name:ident $text:literal $($side:ident $strength:literal)?,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub(crate) enum Operator { $($name),* }

        impl Operator {
            /// Its spelling, which is also the name that builtins overload it by.
            pub fn text(self) -> &'static str {
                match self { $(Self::$name => $text),* }
            }

            /// `None` for one that never stands between operands.
            pub(super) fn binding(self) -> Option<Binding> {
                match self { $(Self::$name => operators!(@binding $($side $strength)?)),* }
            }
        }
    };
    (@binding) => { None };
    (@binding $side:ident $strength:literal) => { Some(Binding::$side($strength)) };
}

operators! {
    Factorial "!",
    Power "^" Left 68,
    TensorPower "^**" Left 68,
    Subscript "_" Left 68,
    Hash "#" Left 68,
    HasKey "#?" Left 68,
    Dot "." Left 68,
    HasField ".?" Left 68,
    LowerStar "_*",
    UpperStar "^*",
    Compose "@@" Left 64,
    Adjacent " " Right 60,
    At "@" Right 58,
    Times "*" Left 56,
    Divide "/" Left 56,
    Quotient "//" Left 56,
    Remainder "%" Left 56,
    Backslash "\\" Right 56,
    Backslashes "\\\\" Right 56,
    Tensor "**" Left 52,
    Plus "+" Left 50,
    Minus "-" Left 50,
    DirectSum "++" Left 50,
    Range ".." Left 48,
    RangeBelow "..<" Left 48,
    Ampersand "&" Left 46,
    Carets "^^" Left 44,
    Bar "|" Left 42,
    Colon ":" Right 40,
    Bars "||" Left 38,
    Equal "==" Right 36,
    NotEqual "!=" Right 36,
    Identical "===" Right 36,
    NotIdentical "=!=" Right 36,
    Less "<" Right 36,
    LessOrEqual "<=" Right 36,
    Greater ">" Right 36,
    GreaterOrEqual ">=" Right 36,
    Compare "?" Right 36,
    Not "not",
    And "and" Right 32,
    Xor "xor" Right 30,
    Or "or" Right 28,
    Output "<<" Left 18,
    Assign "=" Right 14,
    Declare ":=" Right 14,
    Store "<-" Right 14,
    Arrow "->" Right 14,
    Option "=>" Right 14,
    WithOptions ">>" Right 14,
}

/// The strength of `[...]` after a value.
pub(super) const BRACKETS: u16 = 54;

impl Operator {
    /// How tightly it holds its operand as a prefix, after an operator of the given strength.
    /// The stronger of the two counts, so that `2^-1*4` is 2.
    pub(super) fn prefix_strength(self, surrounding: u16) -> Option<u16> {
        match (self, surrounding) {
            (Self::Plus | Self::Minus | Self::Hash, 64..) => Some(69),
            (Self::Hash, _) => Some(59),
            (Self::Plus | Self::Minus, 56..) => Some(57),
            (Self::Plus | Self::Minus, _) => Some(51),
            (Self::Not, _) => Some(35),
            (Self::Output, _) => Some(19),
            _ => None,
        }
    }

    pub(super) fn postfix_strength(self) -> Option<u16> {
        match self {
            Self::Factorial => Some(70),
            Self::LowerStar | Self::UpperStar => Some(66),
            _ => None,
        }
    }
}
