import { handleDatasetMenus } from "./manage.js";

handleDatasetMenus();
