# A second checker, on GAP's permutations. It shares nothing with the Rust
# programs and counts in another way: the classes of the words are disjoint
# subsets of the group, so they cover it if their sizes add up to its order.
# check.sh starts it, with the arguments in the environment.

Finish := function(status, parts...)
  SetPrintFormattingStatus("*stdout*", false);
  CallFuncList(Print, parts);
  Print("\n");
  QuitGap(status);
end;

Require := function(condition, reason...)
  if not condition then
    CallFuncList(Finish, Concatenation([1, "REJECTED: "], reason));
  fi;
end;

# U L F B R D on the facelets of Radu (2005): edges 1..24, corners 25..48.
turns := [
  (1, 2, 4, 8)(6, 11, 17, 22)(25, 26, 29, 36)(27, 31, 38, 45)(33, 40, 46, 44),
  (3, 6, 12, 20)(8, 15, 14, 19)(25, 27, 32, 42)(28, 31, 40, 47)
  (35, 41, 46, 36),
  (4, 9, 16, 12)(15, 22, 18, 23)(27, 33, 43, 35)(29, 37, 32, 40)
  (36, 45, 39, 47),
  (1, 3, 7, 13)(5, 11, 19, 24)(25, 28, 34, 44)(26, 31, 41, 48)(30, 38, 46, 42),
  (2, 5, 10, 18)(9, 17, 13, 21)(26, 30, 39, 33)(29, 38, 34, 43)(37, 45, 44, 48),
  (7, 14, 16, 10)(20, 23, 21, 24)(28, 35, 37, 30)(32, 39, 34, 41)
  (42, 47, 43, 48)];
moves := Concatenation(turns, List(turns, Inverse));
cube := Group(turns);

symmetries := Group(
  (1, 24, 16, 22)(2, 19, 10, 15)(3, 21, 12, 17)(4, 11, 7, 23)(5, 14, 18, 8)
  (6, 13, 20, 9)(25, 48, 32, 45)(26, 41, 39, 36)(27, 44, 42, 37)
  (28, 43, 40, 38)(29, 31, 34, 47)(30, 35, 33, 46),
  (1, 5, 7, 19)(2, 10, 14, 8)(3, 11, 13, 24)(4, 18, 16, 15)(6, 17, 21, 20)
  (9, 23, 12, 22)(25, 44, 34, 28)(26, 48, 41, 31)(27, 33, 43, 35)
  (29, 37, 32, 40)(30, 42, 46, 38)(36, 45, 39, 47));

# The group to cover is the stabiliser of `fixed` under `action`.
Claim := function(name)
  local TurnsMoving, cubies;
  if name = "ef" then
    return rec(name := "E_f (edges solved)", fault := "moves an edge facelet",
               fixed := [1 .. 24], action := OnTuples);
  fi;
  # Facelets share a cubie if the same turns move them.
  TurnsMoving := point -> Filtered(turns, turn -> point ^ turn <> point);
  cubies := Set([1 .. 48],
                a -> Filtered([1 .. 48], b -> TurnsMoving(a) = TurnsMoving(b)));
  return rec(name := "the cubie-fixing group", fault := "moves a cubie",
             fixed := cubies, action := OnTuplesSets);
end;

# The ASCII in a text of UTF-8 or UTF-16, without its byte-order mark.
Decode := function(text)
  local mark, halves;
  for mark in ["\357\273\277", "\376\377", "\377\376"] do
    if StartsWith(text, mark) then
      text := text{[Length(mark) + 1 .. Length(text)]};
    fi;
  od;
  if not '\000' in text then
    return text;
  fi;
  Require(IsEvenInt(Length(text)), "the file is not text");
  halves := [text{[1, 3 .. Length(text) - 1]}, text{[2, 4 .. Length(text)]}];
  halves := Filtered(halves, half -> ForAny(half, byte -> byte <> '\000'));
  Require(Length(halves) = 1, "the file is not text");
  return halves[1];
end;

# The letters of each word, as text. The file is never run as GAP code.
SplitWords := function(text)
  local words, i;
  NormalizeWhitespace(text);
  for i in Positions(text, ' ') do
    Require(not (IsDigitChar(text[i - 1]) and IsDigitChar(text[i + 1])),
            "two numbers have no comma between them");
  od;
  RemoveCharacters(text, " ");
  if text = "positions:=[];" then
    return [];
  fi;
  Require(StartsWith(text, "positions:=[[") and EndsWith(text, "]];"),
          "expected positions:=[[...],...]; as cubecert export writes it");
  # Each piece is ",[" and the letters.
  text[12] := ',';
  words := SplitString(text{[12 .. Length(text) - 2]}, "]");
  for i in [1 .. Length(words)] do
    Require(StartsWith(words[i], ",["), "word ", i, " is malformed");
    words[i] := words[i]{[3 .. Length(words[i])]};
  od;
  return words;
end;

Check := function(path, claim, maxLength)
  local group, elements, letters, text, words, classes, i, word, g, class,
        covered;

  Require(ForAll(GeneratorsOfGroup(symmetries),
                 k -> Set(moves, m -> m ^ k) = Set(moves)),
          "M does not permute the twelve moves");
  group := Stabilizer(cube, claim.fixed, claim.action);
  Require(IsNormal(symmetries, group), "M does not keep the group");
  elements := Elements(symmetries);
  Print("GAP finds |M| = ", Size(symmetries), " and ", Size(group),
        " elements to cover\n");

  text := Decode(StringFile(path));
  words := SplitWords(text);
  letters := List([1 .. 12], String);
  classes := [];
  for i in [1 .. Length(words)] do
    word := List(SplitString(words[i], ","), name -> Position(letters, name));
    Require(not fail in word, "word ", i, " has a letter outside 1..12");
    Require(Length(word) <= maxLength, "word ", i, " has ", Length(word),
            " quarter turns, more than ", maxLength);
    g := Product(moves{word}, ());
    Require(claim.action(claim.fixed, g) = claim.fixed,
            "word ", i, " ", claim.fault);
    class := List(elements, k -> g ^ k);
    class := Set(Concatenation(class, List(class, Inverse)));
    Add(classes, [class[1], Length(class)]);
  od;

  covered := Sum(Set(classes), class -> class[2]);
  Require(covered = Size(group),
          Size(group) - covered, " of ", Size(group), " elements are missing");
  Finish(0, "VERIFIED all ", covered, " elements of ", claim.name,
         " take at most ", maxLength, " quarter turns; ", Length(words),
         " words");
end;

Check(GAPInfo.SystemEnvironment.CUBECERT_FILE,
      Claim(GAPInfo.SystemEnvironment.CUBECERT_GROUP),
      Int(GAPInfo.SystemEnvironment.CUBECERT_MAX_LENGTH));
