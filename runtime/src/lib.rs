//! A machine running a module, apart from any engine.
