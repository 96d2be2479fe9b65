// Pages only name the copies of their images. One site block makes them, so that each is made once, however many pages
// show it and wherever those pages run.

import type { Element } from "hast";
import {
  type BlockConfig,
  defineBlock,
  defineSiteBlock,
  type Entity,
  eachElement,
  type PageModel,
  visit,
} from "../../../pipeline/index.ts";
import { RESOLVERS } from "../order.ts";
import { defaultSizes, sizeAttributes, sourcesOf } from "./attributes.ts";
import { type Check, type Copier, loadCopier, pathOfCopy } from "./copier.ts";
import { headerFact, isImage } from "./header.ts";

type Media = NonNullable<Entity["media"]>;

function copierFor({ images }: BlockConfig): Promise<Copier> | undefined {
  return images ? loadCopier(images === true ? {} : images) : undefined;
}

/** Gives each image of the model its size and, with `images`, the list of its copies. */
export const measureImages = defineBlock({
  name: "Measure Images",
  reads: ["Model"],
  runsAfter: RESOLVERS,
  setup: copierFor,
  run(pkg, context, _parameters, copier) {
    if (!pkg.ofType("binary").some(({ value }) => isImage(value))) return;
    const { images, elements } = imagesIn(pkg.model);
    const describe = (checks: readonly Check[]): void => {
      for (const [position, media] of images.entries()) {
        const check = checks[position];
        if (copier && check && "width" in check) {
          const copies = copier.plan(check).map((copy) => ({
            url: context.fileUrl({ ...media, path: pathOfCopy(media, copy) }) as string,
            width: copy.width,
            height: copy.height,
            mimeType: `image/${copy.format}`,
          }));
          media.image = { ...check, copies };
        } else {
          const header = context.get(headerFact, media.id);
          if (header) media.image = { width: header.width, height: header.height };
        }
      }
      elements.forEach(completeElement);
    };
    const checks = copier ? images.map((media) => copier.check(media, context)) : [];
    return checks.some((each) => each instanceof Promise)
      ? Promise.all(checks).then(describe)
      : describe(checks as Check[]);
  },
});

/** The images that have a file, and the `img` elements of rich text. */
function imagesIn(page: PageModel): { images: Media[]; elements: Element[] } {
  const [images, elements]: [Media[], Element[]] = [[], []];
  visit(page, {
    entity: ({ media }) => media?.url && media.state === "present" && isImage(media) && images.push(media),
    richText: ({ tree }) => eachElement(tree, (element) => element.tagName === "img" && elements.push(element)),
  });
  return { images, elements };
}

function completeElement({ data, properties }: Element): void {
  const image = data?.entity?.media?.image;
  if (!image) return;
  Object.assign(properties, sizeAttributes(image, properties));
  // An `img` cannot choose between formats, so it gets the one that the others fall back on.
  const source = sourcesOf(image).at(-1);
  if (!source || properties.srcSet) return;
  properties.srcSet = source.srcSet;
  properties.sizes ??= defaultSizes(image, properties);
}

/** Writes the copies of every image that the site's pages publish. */
export const writeImageCopies = defineSiteBlock({
  name: "Write Image Copies",
  setup: copierFor,
  async run(context, _parameters, copier) {
    if (context.variant === undefined) return context.addVariantPerBinary();
    const binary = context.binary(context.variant);
    if (!copier || !binary || !isImage(binary)) return;
    const check = await copier.check(binary, context);
    if (!check) return;
    if ("fault" in check) {
      const item = context.item(binary.id);
      const message = `The file ${binary.fileName} of "${item?.title}" ${check.fault}, so it is published as it is, with no smaller copies. Replace it.`;
      return context.warnOnce("UNUSABLE_IMAGE", message, item);
    }
    for (const copy of copier.plan(check))
      context.emit(pathOfCopy(binary, copy), await copier.make(binary, copy, context));
  },
});
