// A plain script, since from a file a browser runs no module, not even one that would say so.

function fail(text: string): void {
  const message = Object.assign(document.createElement("p"), {
    id: "message",
    role: "alert",
    textContent: text,
  });
  document.getElementById("overlays")?.replaceChildren(message);
}

if (location.protocol === "file:")
  fail("Browsers do not run this page from a file. Put its folder on a web server.");
else import(new URL("page.js", location.href).href).catch((error) => fail(`The page cannot start: ${error}`));
