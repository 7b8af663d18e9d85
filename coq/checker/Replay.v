(** Packed words, replayed on the numbers of facelets by table look-ups.
    Main result: [follow_act], that the tables do what the word does. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63.
From Cubecert Require Import Statement Primitives Facelets Paper Perm Words Packed Tables Numbers.
Import ListNotations.
Local Open Scope uint63_scope.

Definition byte_tables := tabulate 256 (fun byte => as_table (act (letters byte))).
Definition byte_lengths := tabulate 256 (fun byte => of_Z (Z.of_nat (List.length (letters byte)))).

Lemma letters_length byte : (List.length (letters byte) <= 2)%nat.
Proof. unfold letters, letter. do 2 destruct (_ =? 0); cbn [List.length]; lia. Qed.

Lemma word_of_length bytes : (List.length (word_of bytes) <= 2 * List.length bytes)%nat.
Proof.
  induction bytes as [|byte rest IH]; [easy|]. change (word_of (byte :: rest)) with (letters byte ++ word_of rest).
  rewrite length_of_app. pose proof (letters_length byte). cbn [List.length]. lia.
Qed.

(* Counting down cannot overflow. *)
Fixpoint fits bytes budget :=
  match bytes with
  | [] => true
  | byte :: rest => let used := get byte_lengths byte in (used <=? budget) && fits rest (budget - used)
  end.

Lemma fits_sound bytes : forall budget, fits bytes budget = true -> (List.length (word_of bytes) <= nat_of budget)%nat.
Proof.
  induction bytes as [|byte rest IH]; intros budget; [cbn [word_of flat_map List.length]; lia|].
  cbn [fits]. unfold byte_lengths. rewrite get_tabulate. intros [first others%IH]%andb_prop.
  change (word_of (byte :: rest)) with (letters byte ++ word_of rest). rewrite length_of_app.
  pose proof (letters_length byte). unfold nat_of in *. lia.
Qed.

Fixpoint follow bytes i := match bytes with [] => i | byte :: rest => follow rest (get (get byte_tables byte) i) end.

Lemma follow_act bytes : forall x, follow bytes (number x) = number (act (word_of bytes) x).
Proof.
  induction bytes as [|byte rest IH]; intros x; [reflexivity|].
  change (word_of (byte :: rest)) with (letters byte ++ word_of rest). cbn [follow].
  unfold byte_tables. now rewrite get_tabulate, get_as_table, act_app, <- IH.
Qed.

(* Seven at a time fit the registers, and keep the processor busy while it waits for each look-up. *)
Inductive seven := Seven (a b c d e f g : int).
Definition map_seven (m : int -> int) facelets :=
  let 'Seven a b c d e f g := facelets in Seven (m a) (m b) (m c) (m d) (m e) (m f) (m g).

Fixpoint follow_seven bytes facelets (test : seven -> bool) :=
  match bytes with
  | [] => test facelets
  | byte :: rest =>
      let t := get byte_tables byte in
      let 'Seven a b c d e f g := facelets in
      let a := get t a in let b := get t b in let c := get t c in let d := get t d in
      let e := get t e in let f := get t f in let g := get t g in
      follow_seven rest (Seven a b c d e f g) test
  end.

Lemma follow_seven_each bytes test :
  forall facelets, follow_seven bytes facelets test = test (map_seven (follow bytes) facelets).
Proof. induction bytes as [|byte rest IH]; intros []; [reflexivity | apply IH]. Qed.
