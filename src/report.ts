export { exportReport, type ReportOptions } from "./report/report.js";
