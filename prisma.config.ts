// For Prisma's CLI, which takes the database from here alone. Costshare itself does not read this file.

// Costshare's tables are in the schema public, whichever the URL names.
const url = process.env.DATABASE_URL?.replace(/(?<=[?&])schema=[^&]*/, "schema=public");

export default {
  schema: "prisma/schema.prisma",
  migrations: { path: "prisma/migrations" },
  datasource: { url },
};
