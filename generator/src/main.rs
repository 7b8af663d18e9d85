//! The `cubecert` program. All of it is in the library's `cli`.

#[global_allocator]
static ALLOCATOR: cubecert::Allocator = cubecert::Allocator;

fn main() -> std::process::ExitCode {
    cubecert::main()
}
