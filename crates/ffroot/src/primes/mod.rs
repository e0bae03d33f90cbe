//! `ffroot prime`, `ffroot verify` and `ffroot search`.
