import { type Publication, type Site, xml } from "../../../../pipeline/index.ts";

interface SiteLocalizationData {
  Id: string;
  Path: string;
  Language: string | undefined;
  IsMaster: boolean;
}

/** The `siteId` of a publication that is the parent of several sites and none itself. */
const SHARED_PARENT = "multisite-master";

/** The publications that are languages of the same site as this one, and whether this one is their master. */
export function siteLocalizations(site: Site): { localizations: SiteLocalizationData[]; isMaster: boolean } {
  const members = publicationsOfSite(site);
  const master = members.find((member) => metadataField(site, member, "isMaster")) ?? site.publication;
  const localizations = members.map(({ id, number, path }) => {
    const url = xml.child(site.item(id)?.data, "PublicationURL");
    return {
      Id: String(number),
      Path: url ? xml.textOf(url) : path || "/",
      Language: site.in(number).dxaLocalization("language"),
      IsMaster: number === master.number,
    };
  });
  return { localizations, isMaster: master.number === site.publication.number };
}

function publicationsOfSite(site: Site): Publication[] {
  const siteIdOf = (publication: Publication): string => metadataField(site, publication, "siteId");
  const siteId = siteIdOf(site.publication);
  if (!siteId) return [site.publication];
  const topmostFrom = (publication: Publication): Publication => {
    const parent = publication.parents
      .map((number) => site.in(number).publication)
      .find((each) => [siteId, SHARED_PARENT].includes(siteIdOf(each)));
    return parent && siteIdOf(publication) !== SHARED_PARENT ? topmostFrom(parent) : publication;
  };
  const top = topmostFrom(site.publication);
  const children = site.publications.filter(({ parents }) => parents.includes(top.number));
  return [top, ...children].filter((each) => siteIdOf(each) === siteId);
}

function metadataField(site: Site, { id }: Publication, name: string): string {
  const publication = site.item(id);
  return xml.childText(publication && xml.metadataOf(publication.data), name);
}
