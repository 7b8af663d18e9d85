(** A block has a bit for each of the 2,048 ways to flip all edges but the last. It is eight octets of words of
    32 bits. The virtual machine is slow at calls and quick at arithmetic, so an octet is treated at once.
    Main result: [has_common]. *)
From Coq Require Import List Bool Uint63.
From Cubecert Require Import Orders Slices Tries.
Import ListNotations.
Local Open Scope uint63_scope.

Definition flips := triple (quad bool).
Definition xor_flips (f g : flips) : flips := triple_of (fun i => xor_quads (at_slice f i) (at_slice g i)).

Inductive octet := Octet (a b c d e f g h : int).
Definition block := trie octet.

(* Three flips choose the octet, three the word, and five the bit. *)
Definition path (f : flips) := [q1 (third f); q2 (third f); q3 (third f)].
Definition word_in '(Octet a b c d e f g h) (x y z : bool) :=
  if z then (if y then (if x then h else g) else if x then f else e)
  else if y then (if x then d else c) else if x then b else a.
Definition binary (digits : list bool) := fold_right (fun (b : bool) rest => (if b then 1 else 0) + 2 * rest) 0 digits.
Definition digit (f : flips) := binary [q1 (first f); q2 (first f); q3 (first f); q4 (first f); q1 (second f)].

Definition in_octet o (f : flips) := bit (word_in o (q2 (second f)) (q3 (second f)) (q4 (second f))) (digit f) = true.
Definition has (b : block) f := exists o, leaf_at (path f) b = Some o /\ in_octet o f.

(* Each bit changes places with the one whose number differs by this distance. *)
Notation exchange distance mask word := (((word land mask) << distance) lor ((word >> distance) land mask)).
Definition exchanged n m '(Octet a b c d e f g h) :=
  Octet (exchange n m a) (exchange n m b) (exchange n m c) (exchange n m d)
    (exchange n m e) (exchange n m f) (exchange n m g) (exchange n m h).

Definition are_exchanged n m i j :=
  if bit m i then (n + i =? j) && (i <=? n + i) else (i - n =? j) && bit m j && negb ((i <? n) || (digits <=? i)).

Lemma exchanged_sound (wanted : bool) n m o x y z i j : (if wanted then are_exchanged n m i j else i =? j) = true ->
  bit (word_in o x y z) j = true -> bit (word_in (if wanted then exchanged n m o else o) x y z) i = true.
Proof.
  destruct wanted; [|now intros ->%Uint63.eqb_spec].
  replace (word_in (exchanged n m o) x y z) with (exchange n m (word_in o x y z)) by now destruct o, x, y, z.
  unfold are_exchanged. rewrite lor_spec, bit_lsl, !land_spec, bit_lsr. destruct (bit m i).
  - intros [->%Uint63.eqb_spec ->]%andb_prop ->. apply orb_true_r.
  - now intros [[->%Uint63.eqb_spec ->]%andb_prop ->%negb_true_iff]%andb_prop ->.
Qed.

Definition shift_words (shift : quad bool) o :=
  let o := if q2 shift then let '(Octet a b c d e f g h) := o in Octet b a d c f e h g else o in
  let o := if q3 shift then let '(Octet a b c d e f g h) := o in Octet c d a b g h e f else o in
  if q4 shift then let '(Octet a b c d e f g h) := o in Octet e f g h a b c d else o.

Definition shifted (shift : flips) o :=
  let low := first shift in
  let o := shift_words (second shift) o in
  let o := if q1 low then exchanged 1 0x55555555 o else o in
  let o := if q2 low then exchanged 2 0x33333333 o else o in
  let o := if q3 low then exchanged 4 0x0f0f0f0f o else o in
  let o := if q4 low then exchanged 8 0x00ff00ff o else o in
  if q1 (second shift) then exchanged 16 0x0000ffff o else o.

Lemma shifted_sound shift o f : in_octet o (xor_flips f shift) -> in_octet (shifted shift o) f.
Proof.
  destruct f as [[a b c d] [e x y z] rest], shift as [[a' b' c' d'] [e' x' y' z'] others].
  unfold in_octet, shifted, digit, xor_flips, xor_quads, triple_of, quad_of.
  cbn [first second at_slice at_place q1 q2 q3 q4]. intros set.
  apply exchanged_sound with (j := binary [a; b; c; d; xorb e e']); [now destruct a, b, c, d, e, e'|].
  generalize dependent (xorb e e'). clear e. intros e set.
  apply exchanged_sound with (j := binary [a; b; c; xorb d d'; e]); [now destruct a, b, c, d, e, d'|].
  generalize dependent (xorb d d'). clear d. intros d set.
  apply exchanged_sound with (j := binary [a; b; xorb c c'; d; e]); [now destruct a, b, c, d, e, c'|].
  generalize dependent (xorb c c'). clear c. intros c set.
  apply exchanged_sound with (j := binary [a; xorb b b'; c; d; e]); [now destruct a, b, c, d, e, b'|].
  generalize dependent (xorb b b'). clear b. intros b set.
  apply exchanged_sound with (j := binary [xorb a a'; b; c; d; e]); [now destruct a, b, c, d, e, a'|].
  rewrite <- set. f_equal. now destruct o, x, y, z, x', y', z'.
Qed.

(* What has become empty is dropped, so later passes do not visit it. *)
Definition common_bits '(Octet a b c d e f g h) '(Octet a' b' c' d' e' f' g' h') : block :=
  let a := a land a' in let b := b land b' in let c := c land c' in let d := d land d' in
  let e := e land e' in let f := f land f' in let g := g land g' in let h := h land h' in
  if a lor b lor c lor d lor e lor f lor g lor h =? 0 then Empty else Leaf (Octet a b c d e f g h).

Lemma common_bits_sound o p f : in_octet o f -> in_octet p f -> exists q, common_bits o p = Leaf q /\ in_octet q f.
Proof.
  unfold in_octet. generalize (digit f) (q2 (second f)) (q3 (second f)) (q4 (second f)). intros i x y z in_o in_p.
  destruct o, p. cbn [common_bits]. destruct (_ =? 0) eqn:none.
  - apply Uint63.eqb_spec, (f_equal (fun word => bit word i)) in none. rewrite bit_0, !lor_spec, !land_spec in none.
    destruct x, y, z; cbn [word_in] in *; rewrite in_o, in_p, ?orb_true_r in none; discriminate none.
  - eexists. split; [easy|]. destruct x, y, z; cbn [word_in] in *; now rewrite land_spec, in_o, in_p.
Qed.

Section Common.
  Variable shift : flips.

  Fixpoint common_along (way : list bool) (own source : block) {struct own} :=
    match own, source, way with
    | Leaf o, Leaf p, _ => common_bits o (shifted shift p)
    | Node no yes, Node source_no source_yes, crosses :: rest =>
        let no := common_along rest no (if crosses then source_yes else source_no) in
        let yes := common_along rest yes (if crosses then source_no else source_yes) in
        match no, yes with Empty, Empty => Empty | _, _ => Node no yes end
    | _, _, _ => Empty
    end.

  (* The flips f of [own] for which [source] has f XOR shift. *)
  Definition common := common_along (path shift).

  Theorem has_common own source f : has own f -> has source (xor_flips f shift) -> has (common own source) f.
  Proof.
    intros (o & at_o & in_o) (p & at_p & in_p%shifted_sound).
    destruct (common_bits_sound _ _ _ in_o in_p) as (q & E & in_q). exists q. split; [|exact in_q].
    change (path (xor_flips f shift)) with (map (fun '(a, b) => xorb a b) (combine (path f) (path shift))) in at_p.
    unfold common. revert at_o at_p. assert (same : length (path f) = length (path shift)) by easy. revert same.
    generalize (path shift). revert own source. induction (path f) as [|b rest IH].
    - intros [] [] [] ?; try easy. intros [= ->] [= ->]. cbn [common_along]. now rewrite E.
    - intros [| |no yes] [| |source_no source_yes] [|crosses way]; try easy. intros [= same] at_o at_p.
      specialize (IH _ _ _ same at_o at_p). cbn [common_along].
      destruct b, crosses; cbn [xorb] in IH; revert IH; do 2 destruct (common_along _ _ _); now try destruct rest.
  Qed.
End Common.

(* The block with these 64 words. *)
Definition block_of (words : int -> int) : block :=
  let node (part : bool -> block) := Node (part false) (part true) in
  node (fun a => node (fun b => node (fun c =>
    let word x y z := words (binary [x; y; z; a; b; c]) in
    Leaf (Octet (word false false false) (word true false false) (word false true false) (word true true false)
      (word false false true) (word true false true) (word false true true) (word true true true))))).

Definition word_number (f : flips) := binary ([q2 (second f); q3 (second f); q4 (second f)] ++ path f).

Lemma has_block_of words f : bit (words (word_number f)) (digit f) = true -> has (block_of words) f.
Proof.
  unfold has, in_octet. generalize (digit f). destruct f as [low [e [] [] []] [[] [] [] last]]; intros i set;
    (eexists; split; [reflexivity | exact set]).
Qed.

Notation all_ones := 0xffffffff (only parsing).

Lemma all_ones_has f : bit all_ones (digit f) = true.
Proof. now destruct f as [[[] [] [] []] [[] ? ? ?] ?]. Qed.

Definition full := block_of (fun _ => all_ones).

Lemma full_has f : has full f.
Proof. apply has_block_of, all_ones_has. Qed.
