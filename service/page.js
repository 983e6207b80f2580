"use strict";
// Fetches the page again, and replaces only the parts that differ, so that the
// reader keeps their place. A page that cannot be refreshed says so.
const contact = document.getElementById("contact");
const clock = () => new Date().toISOString().slice(11, 19) + " UTC";
let version = "", heard = clock();

function merge(shown, fresh) {
	const ids = parent => [...parent.children].map(child => child.id).join();
	if (shown.isEqualNode(fresh)) {
		return;
	}
	if (shown.id === "broadcasts" && ids(shown) === ids(fresh)) {
		[...fresh.children].forEach((child, i) => merge(shown.children[i], child));
	} else {
		shown.replaceWith(fresh);
	}
}

async function refresh() {
	try {
		// Not location.href: fetch refuses an address that holds a password.
		const answer = await fetch(location.origin + location.pathname + location.search,
			{cache: "no-store", headers: {"If-None-Match": version}, signal: AbortSignal.timeout(8000)});
		if (answer.status === 200) {
			const fresh = new DOMParser().parseFromString(await answer.text(), "text/html");
			if (!fresh.querySelector(".simulated") !== !document.querySelector(".simulated")) {
				return location.reload();
			}
			for (const id of ["summary", "broadcasts", "links", "alarms"]) {
				merge(document.getElementById(id), fresh.getElementById(id));
			}
			document.title = fresh.title;
			version = answer.headers.get("ETag");
		} else if (answer.status !== 304) {
			throw new Error(answer.statusText);
		}
		heard = clock();
		contact.textContent = "Current at " + heard;
		document.body.className = "";
	} catch {
		contact.textContent = "No contact with the service since " + heard + ". This page is out of date.";
		document.body.className = "stale";
		document.title = "(!) tocsin: no contact";
		version = "";
	}
	setTimeout(refresh, 2000);
}

contact.textContent = "Current at " + heard;
setTimeout(refresh, 2000);
