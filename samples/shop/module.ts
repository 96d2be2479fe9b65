import { defineModule } from "blockpress";
import { Footnote, Story, Tea } from "./models.ts";
import * as views from "./views.tsx";

/** Templates name these views as `Shop:Page`, `Shop:TeaCard` and so on. */
export const shop = defineModule({
  name: "Shop",
  views: {
    page: { Page: { render: views.page } },
    region: { Shelf: { render: views.shelf } },
    entity: {
      Hero: { model: Story, render: views.hero },
      Story: { model: Story, render: views.story },
      Tea: { model: Tea, render: views.tea },
      TeaCard: { model: Tea, render: views.teaCard },
      Footnote: { model: Footnote, render: (model, html) => html.field(model, "text") },
    },
  },
});
