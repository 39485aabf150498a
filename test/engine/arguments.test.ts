import * as engine from "../../src/engine";

const { checkCounts, InputError, matchKeyword, METHODS, parseLevel, parseMethod, parsePrior, priorName } = engine;

describe("levels", () => {
  test.each([undefined, null, "", "1sigma", " 1 σ", "1 Sigma", "1-sigma"])("%j is exactly 1σ", (c) => {
    expect(parseLevel(c)).toMatchObject({ z: 1, tail: 0.15865525393145707, label: "1σ (68.27%)", spelling: "1sigma" });
  });

  test.each([0.683, 68.3, "68.3%", "68,3 %", "0.683", "68.3", "6.83e-1"])("%j is the very same 68.3%%", (c) => {
    expect(parseLevel(c)).toMatchObject({ confidence: 0.683, label: "68.3%", spelling: 0.683 });
  });

  test("a percentage with its sign may be below 50", () => {
    expect(parseLevel("5%").confidence).toBe(0.05);
  });

  test("8σ keeps a tail that 1 - c would lose", () => {
    expect(parseLevel("8sigma").tail / 6.220960574271784e-16).toBeCloseTo(1, 14);
  });

  test.each(["1.5 sigma", "1e-7sigma", 0.07, "99.73%", "5σ"])("the spelling of %j reads back to it", (c) => {
    expect(parseLevel(parseLevel(c).spelling)).toEqual(parseLevel(c));
  });

  test("a label never rounds to 100%", () => {
    expect(parseLevel("5sigma").label).toBe("5σ (99.999943%)");
  });

  test.each([1, 2, 3, "2"])("a bare %j is refused with the way to write sigmas", (c) => {
    expect(() => parseLevel(c)).toThrow(`write "${c}sigma"`);
  });

  test.each([0, -0.5, 20, 100, NaN, Infinity, "0%", "100%", "0sigma", "8.1sigma", "-1sigma", "sigma", "high", "0x1"])(
    "%j is refused",
    (c) => expect(() => parseLevel(c)).toThrow(/^The level c is .*Give /),
  );

  test("a one-sided level puts all the rest in one tail", () => {
    expect(engine.parseOneSidedLevel("1sigma")).toMatchObject({ z: 1, label: "1σ (84.13%)" });
    expect(engine.parseOneSidedLevel(0.25)).toMatchObject({ tail: 0.75, z: expect.closeTo(-0.6744897501960817, 15) });
    expect(() => engine.parseOneSidedLevel(1e-9)).toThrow("at least 0.001");
  });
});

describe("methods", () => {
  test.each([
    [undefined, "bayes"],
    ["Cameron", "bayes"],
    ["uniform", "bayes"],
    ["burgasser", "bayes"],
    ["jeffrey", "jeffreys"],
    ["normal", "wald"],
    ["score", "wilson"],
    ["exact", "clopper-pearson"],
    ["CP", "clopper-pearson"],
    [" Clopper – Pearson", "clopper-pearson"],
    ["shortest", "hpd"],
    ["WILSON_CC", "wilson-cc"],
    ["midp", "mid-p"],
  ])("%j means %s", (word, id) => expect(parseMethod(word).id).toBe(id));

  test("beta is refused, naming both meanings", () => {
    expect(() => parseMethod("Beta")).toThrow(/ambiguous.*"bayes".*"clopper-pearson"/);
  });

  test.each([
    ["wilsen", "wilson"],
    ["clopper", "clopper-pearson"],
    ["agresti", "agresti-coull"],
    ["bayesian", "bayes"],
    ["feldman", "feldman-cousins"],
  ])("%j gets the hint %s", (word, id) => expect(() => parseMethod(word)).toThrow(`Did you mean "${id}"?`));

  test("there are nineteen, the everyday six first, and no keyword is used twice", () => {
    expect(METHODS.map(({ everyday }) => everyday)).toEqual(Array.from({ length: 19 }, (_, i) => i < 6));
    const keywords = METHODS.flatMap(({ id, aliases }) => [id, ...aliases]);
    expect(new Set(keywords).size).toBe(keywords.length);
  });

  test("each has its words for menus and captions", () => {
    const lacking = METHODS.filter(
      ({ label, summary, description, citation }) => !(label && summary && description && citation),
    );
    expect(lacking).toEqual([]);
  });

  test("a citation comes in three forms", () => {
    expect(engine.CAMERON_2011).toMatchObject({ short: "Cameron (2011)", full: "Cameron 2011, PASA 28, 128" });
    expect(parseMethod("jeffreys").citation.short).toBe("Brown, Cai & DasGupta (2001)");
    expect(engine.CAMERON_2011.bibtex).toMatch(/^@article\{Cameron2011,\n.*pages = \{128--139\}.*\n\}$/s);
  });
});

test("a keyword that every object inherits is unknown, and a long one is cut short", () => {
  expect(() => matchKeyword("side", "constructor", { upper: 1, lower: 2 })).toThrow('choices are "upper", "lower"');
  expect(() => matchKeyword("side", "x\n".repeat(1e4), { upper: 1 })).toThrow(/^.{0,150}$/);
});

describe("priors", () => {
  test.each([
    [undefined, "uniform"],
    ["JEFFREYS", "Jeffreys"],
    [[0.5, 0.5], "Jeffreys"],
    [[2, 3], "Beta(2, 3)"],
    ["2,3", "Beta(2, 3)"],
    ["Beta(2, 0.3)", "Beta(2, 0.3)"],
  ])("%j is %s", (prior, name) => expect(priorName(parsePrior(prior))).toBe(name));

  test.each([[[0, 1]], [[1, -1]], [[1, NaN]], [[1e13, 1]], [[1]], [[1, 2, 3]], ["haldane"], ["0,0"]])(
    "%j is refused",
    (prior) => expect(() => parsePrior(prior)).toThrow(InputError),
  );
});

test.each([
  [0, 0, "missing", "total is 0"],
  [3, 0, "invalid", "bars is 3, more than total = 0"],
  [11, 10, "invalid", "bars is 11, more than total = 10"],
  [-1, 10, "invalid", "bars is -1"],
  [0, -1, "invalid", "total is -1"],
  [NaN, 10, "invalid", "bars is NaN"],
  ["3", 10, "invalid", 'bars is "3"'],
  [1, 2e12, "invalid", "at most 1e12"],
])("the counts %j of %j are %s", (k, n, problem, message) => {
  const refusal = expect.objectContaining({ problem, message: expect.stringContaining(message) });
  expect(() => checkCounts(k, n, ["bars", "total"])).toThrow(refusal);
});
