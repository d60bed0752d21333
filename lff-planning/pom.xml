<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lff</groupId>
    <artifactId>lff-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>lff-planning</artifactId>
  <description>Factored decision processes and their value functions.</description>

  <dependencies>
    <dependency>
      <groupId>dev.lff</groupId>
      <artifactId>lff-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.lff</groupId>
      <artifactId>lff-regression</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.lff</groupId>
      <artifactId>lff-junction-tree</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
