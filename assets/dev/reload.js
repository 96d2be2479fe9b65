// Reloads the page when the server has published a newer version. A hidden tab closes its connection, since browsers
// allow only six to a host, and catches up when it is shown again.
(() => {
  const own = document.currentScript.dataset.version;
  let events;
  function follow() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/__blockpress/events");
    events.onmessage = ({ data }) => data !== own && location.reload();
  }
  document.addEventListener("visibilitychange", follow);
  follow();
})();
