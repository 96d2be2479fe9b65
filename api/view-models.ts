export {
  defineModelBuilder,
  defineModule,
  type ModelBuilder,
  type ModelOf,
  type Module,
} from "../blocks/view-models/module.ts";
