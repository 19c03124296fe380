import { spawnSync } from "node:child_process";
import { testNeeding } from "./requirements.js";

export const python = (...words) => spawnSync("/usr/bin/python3", words, { encoding: "utf8" });
export const xmllint = (...words) => spawnSync("xmllint", words, { encoding: "utf8" });

export const testWithPython = testNeeding(
  python("-c", "import sgp4").status === 0,
  "sudo apt-get install python3-sgp4",
);
export const hasXmllint = xmllint("--version").status === 0;

export const ogrinfo = (...words) => spawnSync("ogrinfo", words, { encoding: "utf8", maxBuffer: 1 << 28 });
export const testWithGdal = (name, body) =>
  testNeeding(ogrinfo("--formats").stdout?.includes("LIBKML"), "sudo apt-get install gdal-bin")(name, body);
