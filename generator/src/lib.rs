pub mod certificate;
pub mod model;
pub mod search;
