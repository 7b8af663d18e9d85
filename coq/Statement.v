(** What is proved about Rubik's cube: [solved_edges_take_at_most], [diameter_at_most] and [diameter_at_least],
    on Coq's standard library alone. "forall", "exists", /\ (and), \/ (or) and -> (implies) are as in
    mathematics; "f x y" is f(x, y); Z is the integers and nat the natural numbers. *)
From Coq Require Import ZArith List.
Open Scope Z_scope.

(* The cube fills [-3, 3]^3, with x to the right, y up and z to the front. *)
Definition point : Type := Z * Z * Z.
Definition dot '(a, b, c) '(x, y, z) : Z := a * x + b * y + c * z.

(* A sticker is the point at its middle: one coordinate is outer, and the other two are inner. *)
Definition outer c := c = -3 \/ c = 3.
Definition inner c := c = -2 \/ c = 0 \/ c = 2.
Definition sticker '(x, y, z) : Prop :=
  (outer x /\ inner y /\ inner z) \/ (inner x /\ outer y /\ inner z) \/ (inner x /\ inner y /\ outer z).

(* Its squared length is 9 on a centre, 9 + 4 on an edge and 9 + 4 + 4 on a corner. *)
Definition edge_sticker (p : point) : Prop := sticker p /\ dot p p = 13.

(* The six faces, and their outward unit vectors. *)
Inductive face := U | L | F | B | R | D.
Definition axis (f : face) : point :=
  match f with
  | R => (1, 0, 0) | L => (-1, 0, 0) | U => (0, 1, 0) | D => (0, -1, 0) | F => (0, 0, 1) | B => (0, 0, -1)
  end.

(* A clockwise right angle about the unit vector u takes p to (u . p) u + p x u. *)
Definition rotate (u p : point) : point :=
  let '(a, b, c) := u in let '(x, y, z) := p in let h := dot u p in
  (h * a + y * c - z * b, h * b + z * a - x * c, h * c + x * b - y * a).

(* A turn rotates the layer of one face, and leaves the rest. *)
Definition turn (f : face) (p : point) : point := if dot (axis f) p >=? 2 then rotate (axis f) p else p.

(* The twelve quarter turns. A word is a list of them, and v ++ w is v followed by w. *)
Inductive move := Clockwise (f : face) | Anticlockwise (f : face).
Definition word := list move.

(* Where the sticker at p is after the word. *)
Fixpoint after (w : word) (p : point) : point :=
  match w with
  | nil => p
  | Clockwise f :: rest => after rest (turn f p)
  | Anticlockwise f :: rest => after rest (turn f (turn f (turn f p)))
  end.

Definition edges_solved (w : word) : Prop := forall p, edge_sticker p -> after w p = p.

(* The position that w makes is also made by at most n quarter turns. *)
Definition takes_at_most (n : nat) (w : word) : Prop :=
  exists v : word, (length v <= n)%nat /\ forall p, sticker p -> after v p = after w p.

(* Radu's theorem, for n = 22. *)
Definition solved_edges_take_at_most (n : nat) : Prop := forall w, edges_solved w -> takes_at_most n w.

(* The edges of every position can be solved in n quarter turns. *)
Definition edges_solvable_in (n : nat) : Prop :=
  forall w, exists v : word, (length v <= n)%nat /\ edges_solved (w ++ v).

(* Every position takes at most n quarter turns. *)
Definition diameter_at_most (n : nat) : Prop := forall w, takes_at_most n w.

(* The position that w makes is not made by fewer quarter turns. *)
Definition is_shortest (w : word) : Prop := forall n, takes_at_most n w -> (length w <= n)%nat.

(* Some position takes at least n quarter turns. *)
Definition diameter_at_least (n : nat) : Prop := exists w, is_shortest w /\ (n <= length w)%nat.
