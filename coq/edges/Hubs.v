(** A hub marks the positions of one bucket that are products of two halves. Only here is an array updated.
    Main result: [hub_at], which carries its proof. *)
From Coq Require Import List Bool ZArith Lia Uint63 ZifyUint63 PArray.
From Cubecert Require Import Statement Words Orders Slices Tries Bitmaps Addresses HalfWords.
Import ListNotations.
Local Open Scope uint63_scope.

Lemma get_set (a : array int) i x j : a.[i <- x].[j] = a.[j] \/ j = i /\ a.[i <- x].[j] = x.
Proof.
  destruct (Uint63.eqbP i j) as [<-%to_Z_inj|differ]; [|left; apply get_set_other; congruence].
  destruct (i <? PArray.length a) eqn:inside; [right; now rewrite get_set_same | left].
  now rewrite !get_out_of_bounds, default_set by now rewrite ?length_set.
Qed.

Fixpoint mark_products (s : triple (table int)) members (marks : array int) :=
  match members with
  | [] => marks
  | h :: rest =>
      let x := product_address h s in
      let old := marks.[x >> 5] in
      let new := old lor (1 << (x land 31)) in
      mark_products s rest (if new =? old then marks else marks.[x >> 5 <- new])
  end.

Lemma bit_of_shifted_one i j : bit (1 << i) j = true -> j = i.
Proof.
  rewrite bit_lsl, bit_1. destruct (_ || _); [easy|]. lia.
Qed.

Lemma same_word_and_digit x y : x >> 5 = y >> 5 -> x land 31 = y land 31 -> x = y.
Proof.
  intros word%(f_equal to_Z) digit%(f_equal to_Z). rewrite !lsr_spec in word. rewrite !land_spec' in digit.
  change (to_Z 31) with (Z.ones 5) in digit. rewrite !Z.land_ones in digit by easy. change (to_Z 5) with 5%Z in word.
  apply to_Z_inj. now rewrite (Z.div_mod (to_Z x) (2 ^ 5)), word, digit, <- Z.div_mod.
Qed.

Section Hub.
  Variables (n : nat) (sides : halves n) (t : frame).

  Definition are_sound (marks : array int) :=
    forall h, bit marks.[address h >> 5] (address h land 31) = true -> near n (all_before h t).

  Lemma mark_products_sound s members : Forall (is_member n (all_before s t)) members ->
    forall marks, are_sound marks -> are_sound (mark_products (as_right s) members marks).
  Proof.
    induction 1 as [|x rest (g & -> & close) _ IH]; intros marks sound; [easy|]. cbn [mark_products]. apply IH.
    destruct (_ =? _); [easy|]. rewrite product_address_is. rewrite <- all_before_times in close. intros h.
    edestruct get_set as [E|[word E]]; rewrite E; [apply sound|]. rewrite lor_spec.
    intros [old|digit%bit_of_shifted_one]%orb_prop; [apply sound; now rewrite word|].
    revert close. now apply same_address, same_word_and_digit.
  Qed.

  (* Marks each position of the hub that is a filed word, a move, and then w. *)
  Definition join marks (w : word) :=
    let before_w := moved t (inverse w) in
    match leaf_at (key before_w) (filed n sides) with
    | None => marks
    | Some (u, around) =>
        match quotient u before_w with
        | None => marks
        | Some s =>
            let add marks b := mark_products (as_right (all_times (offset b) s)) (its_members b) marks in
            fold_left add (filter (fun b => may_precede w (by_move b)) around) marks
        end
    end.

  Definition all_marks := fold_left join (probes n sides) (make (24 << 16) 0).

  Lemma all_marks_sound : are_sound all_marks.
  Proof.
    destruct (halves_sound n sides) as (k & filed_well & short).
    unfold all_marks. apply fold_invariant; [|intros h; now rewrite get_make, bit_0].
    intros marks w within%short. unfold join.
    destruct (leaf_at _ _) as [[u around]|] eqn:found; [|easy]. destruct (quotient _ _) as [s|] eqn:E; [|easy].
    apply quotient_sound in E. apply leaf_at_In, (proj1 (Forall_forall _ _) filed_well) in found.
    apply fold_invariant. intros so_far b [good%(proj1 (Forall_forall _ _) found) _]%filter_In.
    apply mark_products_sound. revert good. apply Forall_impl. intros x (h & -> & close). exists h. split; [easy|].
    cbn [fst] in close. rewrite <- E, !all_before_moved in close. apply near_unmoved in close.
    rewrite all_before_times. apply (near_more _ _ _ close). now rewrite inverse_length.
  Qed.

  (* The passes read the positions that have no mark, from blocks, which is much quicker than from the array. *)
  Definition unmarked_blocks (marks : array int) := table_of (fun a => table_of (fun b => table_of (fun c =>
    let start := all_order_bits (Triple a b c) >> 5 in block_of (fun i => marks.[i lxor start] lxor all_ones)))).
  Definition block_at (blocks : table (table (table block))) (o : triple order) :=
    look_up (look_up (look_up blocks (first o)) (second o)) (third o).

  Lemma unmarked_sound h :
    near n (all_before h t) \/ has (block_at (unmarked_blocks all_marks) (orders_of h)) (flips_of h).
  Proof.
    pose proof (all_marks_sound h) as sound. destruct (address_in_block h) as [word digit].
    destruct (bit _ _) eqn:marked; [auto | right]. unfold block_at, unmarked_blocks. rewrite !look_up_table_of.
    apply has_block_of. rewrite word, digit in marked. rewrite lxor_spec, all_ones_has.
    now apply (f_equal (fun b => xorb b true)) in marked.
  Qed.
End Hub.

Record hub n := {
  hub_frame : frame;
  unmarked : table (table (table block));
  hub_sound : forall h, near n (all_before h hub_frame) \/ has (block_at unmarked (orders_of h)) (flips_of h) }.

Definition hub_at {n} (sides : halves n) (w : word) : hub n :=
  let t := moved home w in Build_hub n t (unmarked_blocks (all_marks n sides t)) (unmarked_sound n sides t).

(* Always true. Testing it has the virtual machine compute the hub, which it then keeps. *)
Definition is_made {n} (it : hub n) := match it with Build_hub _ _ _ _ => true end.
