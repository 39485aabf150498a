import { download } from "../../taskpane/files";
import { unpackParcel } from "../../taskpane/save/parcel";

const outcome = document.getElementById("outcome") as HTMLElement;

document.addEventListener("paste", (event) => {
  event.preventDefault();
  const parcel = unpackParcel(event.clipboardData?.getData("text/plain") ?? "");
  if (parcel) download(parcel.name, parcel.bytes, "application/octet-stream");
  outcome.textContent = parcel
    ? `Look for ${parcel.name} among your downloads. If it is not there, allow downloads from this page and paste again.`
    : "The clipboard holds no whole file from BinomCI. Press the Save button in Excel again, then paste here.";
});
