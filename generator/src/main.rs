mod huge_pages;
#[global_allocator]
static A: huge_pages::HugePages = huge_pages::HugePages;
use cubecert::{certificate::*, model::*, search::*};
use std::time::Instant;
struct O(Instant, usize, Option<Remainder>, Instant);
impl Observer for O {
    fn phase(&mut self, n:&str, s:usize){ eprintln!("{:?} after {} {:?}; -> {n} {s}", self.0.elapsed(), self.1, self.2); self.1=0; }
    fn step(&mut self, seed:bool, r:Remainder){ self.1+=1; self.2=Some(r); if (seed && false) || self.3.elapsed().as_secs()>=6 {self.3=Instant::now(); eprintln!("{} {r:?}", self.1)} }
}
fn main(){
    let a:Vec<String>=std::env::args().collect();
    let mut c=Claim::e_f();
    let m=match a[1].as_str(){"paper"=>Method::PaperSeeds,"opt"=>Method::Optimal,"cub"=>{c=Claim{set:Set::CubieGroup,max_length:24};Method::Optimal},"fast"=>Method::Fast,
     w=>{c.set=Set::Coset{base:w.split(',').map(|x|Move::from_letter(x.parse().unwrap()).unwrap()).collect()};Method::Fast}};
    match generate(&c,m,false,&mut O(Instant::now(),0,None,Instant::now())){Ok(c)=>std::fs::write(&a[2],c.bytes()).unwrap(),Err(e)=>println!("{e}")}
}
