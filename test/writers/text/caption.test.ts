import { METHODS } from "../../../src/engine";
import { bibtex, caption } from "../../../src/writers/text";
import { binnedTable, countsTable } from "../../support/result-tables";

const oneRow = (settings) => countsTable([["all", 3, 10]], settings);

test("the default caption states level, method, prior, source and edge rule in under 60 words", () => {
  const text = caption(oneRow({}));
  expect(text).toMatch(/1σ \(68\.27%\).*beta posterior.*uniform prior.*Cameron 2011.*k = 0/);
  expect(text.split(" ").length).toBeLessThan(60);
});

test.each(METHODS.map((method) => [method.id, method]))("the caption of %s gives its edge rule", (id, method) => {
  expect(caption(oneRow({ methods: [id] }))).toContain(method.edgeRule);
});

test("a chosen prior is named only for the methods that use it", () => {
  const text = caption(oneRow({ methods: ["bayes", "jeffreys", "wilson"], prior: [2, 3] }));
  expect(text).toMatch(/Bayes: [^.]*Beta\(2, 3\) prior/);
  expect(text).toMatch(/Jeffreys: [^.]*a Jeffreys prior/);
  expect(text).not.toMatch(/Wilson: [^.]*prior/);
});

test("a binned table's caption states the success, the cuts, the bin edges and the weighting", () => {
  const where = [{ column: "z", test: "<", threshold: 5 }];
  expect(caption(binnedTable({ where, weight: "v_max" }))).toMatch(
    /barred in bins of z.*z<5.*lower edge.*weighted by v_max.*Kish/,
  );
  expect(caption(binnedTable({ weight: "v_max", weighting: "count" }))).toContain("n is the number of objects");
  expect(caption(binnedTable())).not.toContain("weight");
});

test("the BibTeX holds each cited work once", () => {
  const entries = bibtex(binnedTable({ methods: ["bayes", "flat", "wilson"], weight: "v_max" })).split("\n\n");
  expect(entries.map((entry) => entry.match(/\{(\w+),/)[1])).toEqual(["Cameron2011", "Wilson1927", "Kish1965"]);
  expect(entries[0]).toMatch(/volume = \{28\}.*pages = \{128/s);
});
