//! Gröbner bases over the rationals and prime fields.
