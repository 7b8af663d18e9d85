(** Maps of the facelets, with products that read left to right.
    Main result: [mul_assoc], with the other laws of a monoid. *)
From Coq Require Import List Bool.
From Cubecert Require Import Facelets.

Definition perm := row facelet.
Definition one : perm := row_of (fun x => x).
Definition mul (p q : perm) : perm := row_of (fun x => entry q (entry p x)).
Infix "**" := mul (at level 40, left associativity).
Definition same (p q : perm) := forallb (fun x => entry p x == entry q x) facelets.

(* Nothing is proved of this: its results are checked where they are used. *)
Definition invert (p : perm) : perm := row_of (fun y => hd y (filter (fun x => entry p x == y) facelets)).

Lemma entry_one x : entry one x = x.
Proof. exact (entry_row_of (fun x => x) x). Qed.

Lemma entry_mul p q x : entry (p ** q) x = entry q (entry p x).
Proof. exact (entry_row_of (fun x => entry q (entry p x)) x). Qed.

Lemma same_eq p q : same p q = true -> p = q.
Proof.
  unfold same. rewrite forallb_forall. intros H. apply row_ext. intros x. apply same_facelet, H, every_facelet.
Qed.

(* Unfolded, a product of a few rows would fill the memory. *)
Global Opaque entry row_of one mul same invert.

Ltac pointwise := apply row_ext; intro; now rewrite ?entry_mul, ?entry_one.

Lemma mul_assoc p q r : p ** (q ** r) = p ** q ** r.
Proof. pointwise. Qed.

Lemma one_mul p : one ** p = p.
Proof. pointwise. Qed.

Lemma mul_one p : p ** one = p.
Proof. pointwise. Qed.

Lemma cancel p q r : q ** r = one -> p ** q ** r = p.
Proof. intros E. now rewrite <- mul_assoc, E, mul_one. Qed.

(* Turns what a test has computed into what it means. *)
Ltac reflect_tests := repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [? ?]
  | H : same _ _ = true |- _ => apply same_eq in H
  | H : (_ == _) = true |- _ => apply same_facelet in H
  | H : among _ _ = true |- _ => apply among_In in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end.

(* For a goal [test = true]. The tactic computes nothing; the kernel does, once, at Qed. *)
Ltac by_computation := vm_cast_no_check (eq_refl true).
