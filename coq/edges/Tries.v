(** Binary tries. Main result: [all_leaves_alter]. *)
From Coq Require Import List.
Import ListNotations.

Inductive trie (A : Type) := Empty | Leaf (x : A) | Node (no yes : trie A).
Arguments Empty {A}. Arguments Leaf {A}. Arguments Node {A}.

Fixpoint leaf_at {A} (path : list bool) (t : trie A) :=
  match path, t with
  | [], Leaf x => Some x
  | b :: rest, Node no yes => leaf_at rest (if b then yes else no)
  | _, _ => None
  end.

Fixpoint alter {A} (change : option A -> A) (path : list bool) (t : trie A) :=
  match path, t with
  | [], Leaf x => Leaf (change (Some x))
  | [], _ => Leaf (change None)
  | b :: rest, Node no yes => if b then Node no (alter change rest yes) else Node (alter change rest no) yes
  | b :: rest, _ => if b then Node Empty (alter change rest Empty) else Node (alter change rest Empty) Empty
  end.

Fixpoint leaves {A} (t : trie A) :=
  match t with Empty => [] | Leaf x => [x] | Node no yes => leaves no ++ leaves yes end.

Lemma leaf_at_In {A} (x : A) path : forall t, leaf_at path t = Some x -> In x (leaves t).
Proof.
  induction path as [|b path IH]; intros [|y|no yes]; cbn; try easy; [intros [= ->]; now left|].
  intros found%IH. apply in_or_app. destruct b; auto.
Qed.

Lemma all_leaves_alter {A} (P : A -> Prop) change path : P (change None) -> (forall x, P x -> P (change (Some x))) ->
  forall t, Forall P (leaves t) -> Forall P (leaves (alter change path t)).
Proof.
  intros new old. induction path as [|[] path IH]; intros [|x|no yes]; cbn [alter leaves];
    rewrite ?Forall_app, ?Forall_cons_iff; intuition; apply IH; constructor.
Qed.

(* What holds at the start, and after each item, holds at the end. *)
Lemma fold_invariant {A B} (P : A -> Prop) (add : A -> B -> A) items :
  (forall a item, In item items -> P a -> P (add a item)) -> forall a, P a -> P (fold_left add items a).
Proof. induction items as [|item items IH]; cbn; auto. Qed.
